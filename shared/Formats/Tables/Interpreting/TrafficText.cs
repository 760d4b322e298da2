using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>One term of a cell of traffic, such as "400", "200 Gbps", "4x100G" or "OTU4".</summary>
/// <param name="Figure">Still as text, as its decimal mark depends on the column.</param>
/// <param name="Unit">Null if the term names none.</param>
/// <param name="Times">How many of that there are. Null if the term does not say.</param>
internal sealed partial record TrafficText(string Figure, TrafficUnit? Unit, int? Times = null)
{
    /// <summary>Longer text is a remark.</summary>
    private const int LongestText = 100;

    /// <summary>The terms of a cell such as "2x100G + 1x10G". Null if it is not traffic.</summary>
    public static TrafficText[]? Parse(Cell cell)
    {
        if (cell.IsNumber || Numeral.Plain(cell.Text) is not null)
        {
            return [new(cell.Text, Unit: null)];
        }

        if (cell.Text.Length > LongestText || cell.IsDate)
        {
            return null;
        }

        var terms = Array.ConvertAll(cell.Text.Split('+', StringSplitOptions.TrimEntries), Term);
        var isSound = terms.All(term => term is not null && (terms.Length == 1 || term.Unit is not null));
        return isSound ? [.. terms.OfType<TrafficText>()] : null;
    }

    private static TrafficText? Term(string text)
    {
        var product = Product().Match(text);
        if (!product.Success)
        {
            return Single(text);
        }

        // "4 x 400G waves" counts wavelengths, whatever their rate.
        if (Headings.Words(text) is [.., var last] && Units.MeansWavelengths(last))
        {
            return new(product.Groups["times"].Value, Units.Wavelengths);
        }

        var each = Single(product.Groups["each"].Value);
        return each?.Unit is not null && int.TryParse(product.Groups["times"].Value, out var times)
            ? each with
            {
                Times = times,
            }
            : null;
    }

    private static TrafficText? Single(string text)
    {
        if (SignalGigabits(Headings.Fold(text)) is { } gigabits)
        {
            return new(gigabits, Units.Gigabits);
        }

        var figure = CellNumbers.Figure(text);
        var suffix = text[figure.Length..].Trim();
        var unit = Units.OfTraffic(suffix);
        return new Cell(text).IsFigure && (suffix == "" || unit is not null) ? new(figure, unit) : null;
    }

    /// <summary>The client signals that go by a name. Their figures are whole, so no decimal mark applies.</summary>
    private static string? SignalGigabits(string name) =>
        name switch
        {
            "ge" or "gbe" or "gige" => "1",
            "otu1" or "odu1" or "stm16" or "oc48" => "25e-1",
            "otu2" or "otu2e" or "odu2" or "odu2e" or "stm64" or "oc192" => "10",
            "otu3" or "odu3" or "stm256" or "oc768" => "40",
            "otu4" or "odu4" => "100",
            _ => null,
        };

    [GeneratedRegex(@"^((?<times>[0-9]+) ?[xX×*] ?(?<each>.+)|(?<each>.+?) ?[xX×*] ?(?<times>[0-9]+))$")]
    private static partial Regex Product();
}
