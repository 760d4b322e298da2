using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Lineweave.Cli.Files;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Cli.Remote;

/// <summary>The options that name a gateway. A token is never an argument, where any user of the machine could read it.</summary>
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

        var token = (
            parsed.GetValue(tokenFile) is { } path
                ? TextOf(path)
                : Environment.GetEnvironmentVariable("LINEWEAVE_TOKEN")
        )?.Trim();
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InvalidInputException("", "INVALID_TOKEN", "The token must be one word of ASCII characters.");
        }

        if (!string.IsNullOrEmpty(token) && url.Scheme == "http" && !url.IsLoopback)
        {
            Console.Error.WriteLine("warning: The token is sent without TLS. Use an https URL.");
        }

        return new RemoteGateway(
            url,
            string.IsNullOrEmpty(token) ? null : token,
            parsed.GetValue(caFile) is { } authorities ? ReadAuthorities(authorities) : null
        );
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

        return authorities.Count > 0
            ? authorities
            : throw new InvalidInputException(path, "MALFORMED_FILE", "Expected certificates in PEM.");
    }
}
