using System.CommandLine;
using System.Globalization;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Cli.Commands;

internal static class PricesOption
{
    private static readonly string[] Kinds = ["terminal", "oadm", "transponder", "regenerator"];

    public static Option<Prices?> Create() =>
        new("--prices")
        {
            Description =
                "Unit prices for the bill of materials, such as terminal=20,oadm=40,transponder=5,regenerator=8.",
            HelpName = "LIST",
            CustomParser = result =>
            {
                var prices = new double[Kinds.Length];
                foreach (var entry in result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries))
                {
                    var parts = entry.Split('=', 2, StringSplitOptions.TrimEntries);
                    var kind = Array.IndexOf(Kinds, parts[0].ToLowerInvariant());
                    if (
                        kind < 0
                        || parts.Length < 2
                        || !double.TryParse(
                            parts[1],
                            NumberStyles.Float,
                            CultureInfo.InvariantCulture,
                            out prices[kind]
                        )
                    )
                    {
                        var help = kind < 0 ? Spelling.Suggest(parts[0], Kinds) : "";
                        result.AddError(
                            $"--prices has {Wording.Quote(entry)}; expected KIND=NUMBER, where the kinds are {string.Join(", ", Kinds)}.{help}"
                        );
                    }
                }

                return new Prices(prices[0], prices[1], prices[2], prices[3]);
            },
        };
}
