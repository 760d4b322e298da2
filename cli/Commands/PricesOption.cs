using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Cli.Commands;

internal static class PricesOption
{
    private const string Terminal = "terminal";
    private const string Oadm = "oadm";
    private const string Transponder = "transponder";
    private const string Regenerator = "regenerator";

    private static readonly string[] Kinds = [Terminal, Oadm, Transponder, Regenerator];

    public static Option<Prices?> Create() =>
        new("--prices")
        {
            Description =
                "Unit prices for the bill of materials, such as terminal=20,oadm=40,transponder=5,regenerator=8.",
            HelpName = "LIST",
            CustomParser = Parse,
        };

    private static Prices Parse(ArgumentResult result)
    {
        var prices = Kinds.ToDictionary(kind => kind, _ => 0.0);
        foreach (var entry in result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries))
        {
            var parts = entry.Split('=', count: 2, StringSplitOptions.TrimEntries);
            var name = parts[0];
            var number = parts.ElementAtOrDefault(1);
            var kind = name.ToLowerInvariant();
            if (!prices.ContainsKey(kind))
            {
                result.AddError(Refusal(entry) + Spelling.Suggest(name, Kinds));
            }
            else if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var price))
            {
                prices[kind] = price;
            }
            else
            {
                result.AddError(Refusal(entry));
            }
        }

        return new Prices(prices[Terminal], prices[Oadm], prices[Transponder], prices[Regenerator]);
    }

    private static string Refusal(string entry) =>
        $"--prices has {Wording.Quote(entry)}; expected KIND=NUMBER, where the kinds are {string.Join(", ", Kinds)}.";
}
