using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Lineweave.Cli.Files;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Cli.Remote;

/// <summary>
/// The options that name a gateway. A token is never an argument, where any user of the machine could read it.
/// </summary>
internal sealed class GatewayArguments(string description, bool isRequired)
{
    private const int MostFileBytes = 1 << 20;

    private readonly Option<string> tokenFile = new("--token-file")
    {
        Description = "A file with an API key or a JWT; by default LINEWEAVE_TOKEN holds it.",
        HelpName = "FILE",
    };
    private readonly Option<string> caFile = new("--ca-file")
    {
        Description = "The certificate authorities to trust, in PEM.",
        HelpName = "FILE",
    };
    private readonly Option<Uri> address = new("--gateway")
    {
        Description = description,
        HelpName = "URL",
        Required = isRequired,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
            {
                return url;
            }

            result.AddError($"--gateway is {Wording.Quote(text)}; expected a URL such as http://127.0.0.1:5050.");
            return null;
        },
    };

    public void AddTo(Command command) => Array.ForEach<Option>([address, tokenFile, caFile], command.Add);

    /// <summary>Null when no gateway is named.</summary>
    public RemoteGateway? Connect(ParseResult parsed)
    {
        if (parsed.GetValue(address) is not { } url)
        {
            return null;
        }

        var token = ReadToken(parsed.GetValue(tokenFile));
        if (token is not null && url.Scheme == "http" && !url.IsLoopback)
        {
            Console.Error.WriteLine("warning: The token is sent without TLS. Use an https URL.");
        }

        var authorities = parsed.GetValue(caFile) is { } path ? ReadAuthorities(path) : null;
        return new RemoteGateway(url, token, authorities);
    }

    /// <summary>From the file if one is named, and otherwise from the environment. Null when it is blank.</summary>
    private static string? ReadToken(string? path)
    {
        var text = path is null ? Environment.GetEnvironmentVariable("LINEWEAVE_TOKEN") : TextOf(path);
        var token = text?.Trim();
        if (string.IsNullOrEmpty(token))
        {
            return null;
        }

        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InvalidInputException("", "INVALID_TOKEN", "The token must be one word of ASCII characters.");
        }

        return token;
    }

    private static string TextOf(string path) =>
        Encoding.UTF8.GetString(InputFile.Read(path, MostFileBytes)).TrimStart('\uFEFF');

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPem(TextOf(path));
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        if (authorities.Count == 0)
        {
            throw new InvalidInputException(path, "MALFORMED_FILE", "Expected certificates in PEM.");
        }

        return authorities;
    }
}
