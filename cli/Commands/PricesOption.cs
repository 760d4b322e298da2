using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Lineweave.Cli.Files;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Cli.Commands;

/// <summary>Prices as a list on the command line, or else the file that holds them.</summary>
internal sealed record GivenPrices(Prices? List, string? File);

internal static class PricesOption
{
    private const string Terminal = "terminal";
    private const string Oadm = "oadm";
    private const string Transponder = "transponder";
    private const string Regenerator = "regenerator";
    private const string FiberKm = "fiber-km";
    private const string RoadmDegree = "roadm-degree";

    private static readonly string[] Kinds = [Terminal, Oadm, Transponder, Regenerator, FiberKm, RoadmDegree];

    public static Option<GivenPrices?> Create() =>
        new("--prices")
        {
            Description =
                "Unit prices, such as terminal=20,oadm=40,transponder=5,regenerator=8,fiber-km=0.1,roadm-degree=40, "
                + "or a table with the columns Item and Price.",
            HelpName = "LIST|FILE",
            CustomParser = Parse,
        };

    private static GivenPrices Parse(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        var mayBeFile = text == InputFile.StandardInput || Path.HasExtension(text) || File.Exists(text);
        var isFile = mayBeFile && !Path.GetFileName(text).Contains('=', StringComparison.Ordinal);
        return isFile ? new GivenPrices(List: null, text) : new GivenPrices(ParseList(result), File: null);
    }

    private static Prices ParseList(ArgumentResult result)
    {
        var prices = new Dictionary<string, double>();
        foreach (var entry in result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries))
        {
            var parts = entry.Split('=', count: 2, StringSplitOptions.TrimEntries);
            var name = parts[0];
            var number = parts.ElementAtOrDefault(1);
            var kind = name.ToLowerInvariant().Replace("fibre", "fiber", StringComparison.Ordinal);
            if (!Kinds.Contains(kind))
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

        return new Prices(
            prices.GetValueOrDefault(Terminal),
            prices.GetValueOrDefault(Oadm),
            prices.GetValueOrDefault(Transponder),
            prices.GetValueOrDefault(Regenerator)
        )
        {
            FiberKm = prices.GetValueOrDefault(FiberKm),
            RoadmDegree = prices.TryGetValue(RoadmDegree, out var perDegree) ? perDegree : null,
        };
    }

    private static string Refusal(string entry) =>
        $"--prices has {Wording.Quote(entry)}; expected KIND=NUMBER, where the kinds are {string.Join(", ", Kinds)}.";
}
