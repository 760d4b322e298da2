using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using Lineweave.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Lineweave.Gateway.Security;

/// <summary>The callers that have keys. Only hashes are compared, so timing tells nothing about a key.</summary>
internal sealed class ApiKeys
{
    private const int ShortestKey = 16;

    private readonly Dictionary<string, string> callerOf = [];

    public ApiKeys(string? setting)
    {
        var entries = setting?.Split(
            [',', '\n'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        ) ?? [];
        foreach (var (index, entry) in entries.Index())
        {
            if (
                entry.Split(':', 2) is not [{ Length: > 0 } caller, { Length: >= ShortestKey } key]
                || !callerOf.TryAdd(HashOf(key), caller)
            )
            {
                throw new InvalidSettingException(
                    $"Entry {index + 1} of LINEWEAVE_API_KEYS must be NAME:KEY, with a key of its own and of at least {ShortestKey} characters."
                );
            }
        }
    }

    public string? CallerOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? callerOf.GetValueOrDefault(HashOf(header["Bearer ".Length..].Trim()))
            : null;

    private static string HashOf(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}

internal sealed class ApiKeyHandler(
    ApiKeys keys,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Task.FromResult(
            keys.CallerOf(Request) is { } caller
                ? AuthenticateResult.Success(
                    new(
                        new ClaimsPrincipal(
                            new ClaimsIdentity([new Claim(Authentication.Subject, caller)], Scheme.Name)
                        ),
                        Scheme.Name
                    )
                )
                : AuthenticateResult.NoResult()
        );

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return base.HandleChallengeAsync(properties);
    }
}
