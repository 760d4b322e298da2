using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Lineweave.Hosting;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Lineweave.Gateway.Security;

/// <summary>
/// The gateway's certificate and its chain, read again when the file changes, so that renewal needs no restart.
/// </summary>
internal sealed class ServerCertificate
{
    private readonly string certificateFile;
    private readonly string keyFile;
    private Loaded current;

    public ServerCertificate(string certificateFile, string keyFile)
    {
        this.certificateFile = certificateFile;
        this.keyFile = keyFile;
        try
        {
            current = Load(ReadStamp());
        }
        catch (Exception error) when (IsBadFile(error))
        {
            throw new InvalidSettingException(
                "LINEWEAVE_TLS_CERTIFICATE and LINEWEAVE_TLS_KEY must be a certificate and its key, "
                    + $"as PEM files. {error.Message}"
            );
        }
    }

    public void Protect(ListenOptions port) =>
        port.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => ValueTask.FromResult(CurrentOptions()) });

    private static bool IsBadFile(Exception error) =>
        error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;

    private SslServerAuthenticationOptions CurrentOptions()
    {
        try
        {
            var stamp = ReadStamp();
            if (stamp != current.Stamp)
            {
                current = Load(stamp);
            }
        }
        catch (Exception error) when (IsBadFile(error))
        {
            // Half way through a renewal the two files do not match, and the old pair still serves.
        }

        return new SslServerAuthenticationOptions { ServerCertificateContext = current.Context };
    }

    private DateTime ReadStamp()
    {
        var file = File.ResolveLinkTarget(certificateFile, returnFinalTarget: true) ?? new FileInfo(certificateFile);
        return file.LastWriteTimeUtc;
    }

    private Loaded Load(DateTime stamp)
    {
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(certificateFile);

        // Windows serves TLS only with a key that has been through a store.
        using var pair = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);
        var certificate = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
        return new Loaded(stamp, SslStreamCertificateContext.Create(certificate, chain, offline: true));
    }

    private sealed record Loaded(DateTime Stamp, SslStreamCertificateContext Context);
}
