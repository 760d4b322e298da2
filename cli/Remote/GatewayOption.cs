using System.CommandLine;

namespace Lineweave.Cli.Remote;

internal static class GatewayOption
{
    public static Option<Uri> Create(string description) => new("--gateway")
    {
        Description = description,
        HelpName = "URL",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
            {
                return address;
            }

            result.AddError($"--gateway is {Wording.Quote(text)}; expected a URL such as http://127.0.0.1:5050.");
            return null;
        },
    };
}
