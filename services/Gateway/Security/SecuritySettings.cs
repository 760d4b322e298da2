using System.Net;
using Lineweave.Hosting;

namespace Lineweave.Gateway.Security;

/// <summary>Who may call, and how calls are protected. A class, so that no generated text shows a key.</summary>
internal sealed class SecuritySettings
{
    /// <summary>Pairs of a caller's name and a key, as <c>name:key</c>, parted by commas or lines.</summary>
    public string? ApiKeys { get; init; }

    public string? JwtIssuer { get; init; }

    public string? JwtAudience { get; init; }

    /// <summary>In PEM. Without it, the keys come from the issuer's OpenID configuration.</summary>
    public string? JwtPublicKey { get; init; }

    public string? CertificateFile { get; init; }

    public string? PrivateKeyFile { get; init; }

    public bool AllowUnauthenticated { get; init; }

    public bool Authenticates => ApiKeys is not null || JwtIssuer is not null;

    public static SecuritySettings FromEnvironment() =>
        new()
        {
            ApiKeys = Setting.Secret("LINEWEAVE_API_KEYS"),
            JwtIssuer = Setting.Text("LINEWEAVE_JWT_ISSUER"),
            JwtAudience = Setting.Text("LINEWEAVE_JWT_AUDIENCE"),
            JwtPublicKey = Setting.Secret("LINEWEAVE_JWT_PUBLIC_KEY"),
            CertificateFile = Setting.Text("LINEWEAVE_TLS_CERTIFICATE"),
            PrivateKeyFile = Setting.Text("LINEWEAVE_TLS_KEY"),
            AllowUnauthenticated = Setting.Switch("LINEWEAVE_ALLOW_UNAUTHENTICATED"),
        };

    public void Check(IPAddress address)
    {
        if (!IPAddress.IsLoopback(address) && !Authenticates && !AllowUnauthenticated)
        {
            throw new InvalidSettingException(
                $"Refusing to listen on {address} without authentication. "
                    + "Set LINEWEAVE_API_KEYS or LINEWEAVE_JWT_ISSUER, or LINEWEAVE_ALLOW_UNAUTHENTICATED=true "
                    + "to let anyone who can connect start, read and delete jobs."
            );
        }

        var usesJwt = JwtIssuer is not null || JwtAudience is not null || JwtPublicKey is not null;
        if (usesJwt && (JwtIssuer is null || JwtAudience is null))
        {
            throw new InvalidSettingException("JWT needs both LINEWEAVE_JWT_ISSUER and LINEWEAVE_JWT_AUDIENCE.");
        }

        if (
            JwtIssuer is not null
            && JwtPublicKey is null
            && !JwtIssuer.StartsWith("https://", StringComparison.Ordinal)
        )
        {
            throw new InvalidSettingException(
                "LINEWEAVE_JWT_ISSUER must be an https URL, unless LINEWEAVE_JWT_PUBLIC_KEY is set."
            );
        }

        var usesTls = CertificateFile is not null || PrivateKeyFile is not null;
        if (usesTls && (CertificateFile is null || PrivateKeyFile is null))
        {
            throw new InvalidSettingException("TLS needs both LINEWEAVE_TLS_CERTIFICATE and LINEWEAVE_TLS_KEY.");
        }
    }
}
