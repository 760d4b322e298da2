using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using Lineweave.Gateway.Api;
using Lineweave.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Configuration;
using Microsoft.IdentityModel.Tokens;

namespace Lineweave.Gateway.Security;

/// <summary>
/// API keys and JWTs, both as bearer tokens. Once either is set up, every route needs one unless it says otherwise.
/// </summary>
internal static class Authentication
{
    public const string Subject = "sub";

    // These begin each owner in the store, which keeps a key's name apart from a token's subject.
    private const string KeyScheme = "key";
    private const string JwtScheme = "jwt";

    public static string OwnerOf(HttpContext call) =>
        call.User.FindFirstValue(Subject) is { } subject
            ? $"{call.User.Identity!.AuthenticationType}:{Uri.EscapeDataString(subject)}"
            : "anyone";

    public static void AddCallers(this IServiceCollection services, SecuritySettings settings)
    {
        if (!settings.Authenticates)
        {
            return;
        }

        var keys = new ApiKeys(settings.ApiKeys);
        services.AddSingleton(keys).AddWebEncoders().AddAuthenticationCore(core => core.DefaultScheme = KeyScheme);
        var needsSubject = new AuthorizationPolicyBuilder().RequireClaim(Subject).Build();
        services.AddAuthorizationBuilder().SetFallbackPolicy(needsSubject);

        // Not AddAuthentication, which would also set up a key ring on disk for cookies.
        var schemes = new AuthenticationBuilder(services);
        schemes.AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(KeyScheme, scheme =>
            scheme.ForwardDefaultSelector = SchemeInsteadOfKeys
        );
        if (settings.JwtIssuer is not null)
        {
            var publicKey = settings.JwtPublicKey is { } pem ? ReadPublicKey(pem) : null;
            services.AddSingleton<IAuthenticationConfigurationProvider, NoConfiguration>();
            schemes.AddJwtBearer(JwtScheme, jwt =>
            {
                jwt.Authority = publicKey is null ? settings.JwtIssuer : null;
                jwt.MapInboundClaims = false;
                jwt.TokenValidationParameters = new()
                {
                    ValidIssuer = settings.JwtIssuer,
                    ValidAudience = settings.JwtAudience,
                    IssuerSigningKey = publicKey,
                    AuthenticationType = JwtScheme,
                };
            });
        }

        // A token that is no known key may still be a JWT.
        string? SchemeInsteadOfKeys(HttpContext call) =>
            settings.JwtIssuer is not null && keys.CallerOf(call.Request) is null ? JwtScheme : null;
    }

    public static void UseCallers(this WebApplication app, SecuritySettings settings)
    {
        if (settings.Authenticates)
        {
            app.UseAuthentication().UseAuthorization();
        }
        else if (!settings.AllowUnauthenticated)
        {
            app.Use(AnswerOnlyLocalhost);
        }
    }

    /// <summary>
    /// A web page can point a name of its own at loopback, and would then be let in as a local caller.
    /// </summary>
    private static Task AnswerOnlyLocalhost(HttpContext call, RequestDelegate next)
    {
        if (call.Request.IsGrpc() || IsLoopback(call.Request.Host.Host))
        {
            return next(call);
        }

        var refusal = Results.Text(
            "Without authentication, the gateway answers only to localhost.",
            statusCode: StatusCodes.Status403Forbidden
        );
        return refusal.ExecuteAsync(call);
    }

    private static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static SecurityKey ReadPublicKey(string pem)
    {
        AsymmetricAlgorithm[] algorithms = [RSA.Create(), ECDsa.Create()];
        foreach (var algorithm in algorithms)
        {
            try
            {
                algorithm.ImportFromPem(pem);
                return algorithm is RSA rsa ? new RsaSecurityKey(rsa) : new ECDsaSecurityKey((ECDsa)algorithm);
            }
            catch (Exception error) when (error is ArgumentException or CryptographicException)
            {
                algorithm.Dispose();
            }
        }

        throw new InvalidSettingException("LINEWEAVE_JWT_PUBLIC_KEY must be an RSA or ECDSA public key in PEM.");
    }

    /// <summary>The settings are the only way to say whose tokens count.</summary>
    private sealed class NoConfiguration : IAuthenticationConfigurationProvider
    {
        public IConfiguration AuthenticationConfiguration { get; } = new ConfigurationBuilder().Build();
    }
}
