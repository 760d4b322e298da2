using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Lineweave.Hosting;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Lineweave.Gateway.Security;

/// <summary>The gateway's certificate and its chain, read again when the file changes, so that renewal needs no restart.</summary>
internal sealed class ServerCertificate
{
    private readonly (string Certificate, string Key) files;
    private Loaded current;

    public ServerCertificate(string certificateFile, string keyFile)
    {
        files = (certificateFile, keyFile);
        current = TryLoad(out var cause)
            ?? throw new InvalidSettingException(
                $"LINEWEAVE_TLS_CERTIFICATE and LINEWEAVE_TLS_KEY must be a certificate and its key, as PEM files. {cause}"
            );
    }

    private DateTime Stamp =>
        (
            File.ResolveLinkTarget(files.Certificate, returnFinalTarget: true) ?? new FileInfo(files.Certificate)
        ).LastWriteTimeUtc;

    public void Protect(ListenOptions port) =>
        port.UseHttps(
            new TlsHandshakeCallbackOptions
            {
                OnConnection = _ =>
                {
                    // Half way through a renewal the two files do not match, and the old pair still serves.
                    current = TryLoad(out var _) ?? current;
                    return ValueTask.FromResult(
                        new SslServerAuthenticationOptions { ServerCertificateContext = current.Context }
                    );
                },
            }
        );

    private Loaded? TryLoad(out string? cause)
    {
        try
        {
            (var stamp, cause) = (Stamp, null);
            if (current?.Stamp == stamp)
            {
                return current;
            }

            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(files.Certificate);

            // Windows serves TLS only with a key that has been through a store.
            using var pair = X509Certificate2.CreateFromPemFile(files.Certificate, files.Key);
            var certificate = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
            return new Loaded(stamp, SslStreamCertificateContext.Create(certificate, chain, offline: true));
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            cause = error.Message;
            return null;
        }
    }

    private sealed record Loaded(DateTime Stamp, SslStreamCertificateContext Context);
}
