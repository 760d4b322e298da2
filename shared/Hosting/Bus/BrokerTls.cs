using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using RabbitMQ.Client;

namespace Lineweave.Hosting.Bus;

/// <summary>
/// The PEM files for TLS to the broker. They are read for each connection, so that renewal needs no restart.
/// </summary>
internal sealed record BrokerTls
{
    private const int StandardTlsPort = 5671;

    /// <summary>The authorities to trust, in place of the system's.</summary>
    public string? AuthorityFile { get; init; }

    /// <summary>This process's certificate, followed by any intermediates.</summary>
    public string? CertificateFile { get; init; }

    public string? KeyFile { get; init; }

    /// <exception cref="InvalidSettingException">The files cannot be used, or would not be.</exception>
    public static BrokerTls FromEnvironment(Uri broker)
    {
        var tls = new BrokerTls
        {
            AuthorityFile = Setting.Text("LINEWEAVE_BROKER_CA"),
            CertificateFile = Setting.Text("LINEWEAVE_BROKER_CERTIFICATE"),
            KeyFile = Setting.Text("LINEWEAVE_BROKER_KEY"),
        };
        if (tls != new BrokerTls() && !IsUsedBy(broker))
        {
            throw new InvalidSettingException(
                "LINEWEAVE_BROKER must start with amqps:// when "
                    + "LINEWEAVE_BROKER_CA, LINEWEAVE_BROKER_CERTIFICATE or LINEWEAVE_BROKER_KEY is set."
            );
        }

        if (tls.CertificateFile is null != tls.KeyFile is null)
        {
            throw new InvalidSettingException(
                "Set both LINEWEAVE_BROKER_CERTIFICATE and LINEWEAVE_BROKER_KEY, or neither."
            );
        }

        tls.ReadAuthorities();
        tls.ReadOwnCertificate();
        return tls;
    }

    public static bool LogsInByCertificate(ConnectionFactory factory) =>
        factory.AuthMechanisms.Any(mechanism => mechanism is ExternalMechanismFactory);

    public void ApplyTo(ConnectionFactory factory, Uri broker)
    {
        if (!IsUsedBy(broker))
        {
            return;
        }

        var trust = new BrokerTrust(broker.IdnHost, ReadAuthorities());
        var own = ReadOwnCertificate();
        factory.Ssl = new SslOption
        {
            Enabled = true,
            ServerName = broker.IdnHost,
            // The system chooses.
            Version = SslProtocols.None,
            CertificateValidationCallback = (_, certificate, chain, errors) => trust.Verify(certificate, chain, errors),
            ClientCertificateContext = own,
        };
        if (own is not null && broker.UserInfo.Length == 0)
        {
            factory.AuthMechanisms = [new ExternalMechanismFactory()];
        }
    }

    /// <summary>On the standard TLS port, amqp:// has always meant TLS too.</summary>
    private static bool IsUsedBy(Uri broker) => broker.Scheme == "amqps" || broker.Port == StandardTlsPort;

    private static bool IsBadFile(Exception error) =>
        error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;

    private X509Certificate2Collection? ReadAuthorities()
    {
        const string Rule = "LINEWEAVE_BROKER_CA must be a PEM file of certificates.";
        if (AuthorityFile is null)
        {
            return null;
        }

        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(AuthorityFile);
        }
        catch (Exception error) when (IsBadFile(error))
        {
            throw new InvalidSettingException($"{Rule} {WithoutPath(error)}");
        }

        return authorities.Count > 0 ? authorities : throw new InvalidSettingException($"{Rule} It holds none.");
    }

    private SslStreamCertificateContext? ReadOwnCertificate()
    {
        if (CertificateFile is null)
        {
            return null;
        }

        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(CertificateFile);

            // Windows uses a key for TLS only if it has been through a store.
            using var pair = X509Certificate2.CreateFromPemFile(CertificateFile, KeyFile);
            var certificate = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(certificate, chain, offline: true);
        }
        catch (Exception error) when (IsBadFile(error))
        {
            throw new InvalidSettingException(
                "LINEWEAVE_BROKER_CERTIFICATE and LINEWEAVE_BROKER_KEY must be a certificate and its unencrypted key, "
                    + $"as PEM files. {WithoutPath(error)}"
            );
        }
    }

    /// <summary>What stands for a path may be a key that was pasted in by mistake.</summary>
    private static string WithoutPath(Exception error) =>
        error switch
        {
            UnauthorizedAccessException => "Reading is not permitted.",
            IOException => "No such file can be read.",
            _ => error.Message,
        };
}
