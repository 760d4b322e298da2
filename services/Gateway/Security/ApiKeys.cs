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
    private const string BearerPrefix = "Bearer ";

    private readonly Dictionary<string, string> callerOf = [];

    public ApiKeys(string? setting)
    {
        var entries = setting?.Split(
            [',', '\n'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        ) ?? [];
        foreach (var (index, entry) in entries.Index())
        {
            if (!TryAdd(entry))
            {
                throw new InvalidSettingException(
                    $"Entry {index + 1} of LINEWEAVE_API_KEYS must be NAME:KEY, "
                        + $"with a key of its own and of at least {ShortestKey} characters."
                );
            }
        }
    }

    public string? CallerOf(HttpRequest request)
    {
        if (request.Headers.Authorization is not [{ } header])
        {
            return null;
        }

        if (!header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var key = header[BearerPrefix.Length..].Trim();
        return callerOf.GetValueOrDefault(HashOf(key));
    }

    private bool TryAdd(string entry)
    {
        if (entry.Split(':', 2) is not [var caller, var key])
        {
            return false;
        }

        if (caller.Length == 0 || key.Length < ShortestKey)
        {
            return false;
        }

        return callerOf.TryAdd(HashOf(key), caller);
    }

    private static string HashOf(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}

internal sealed class ApiKeyHandler(
    ApiKeys keys,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var caller = keys.CallerOf(Request);
        if (caller is null)
        {
            return Task.FromResult(AuthenticateResult.NoResult());
        }

        var identity = new ClaimsIdentity([new Claim(Authentication.Subject, caller)], Scheme.Name);
        var ticket = new AuthenticationTicket(new ClaimsPrincipal(identity), Scheme.Name);
        return Task.FromResult(AuthenticateResult.Success(ticket));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return base.HandleChallengeAsync(properties);
    }
}
