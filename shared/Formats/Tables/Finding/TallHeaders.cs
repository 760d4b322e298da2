using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>Headers of two rows: headings over a row of units, or groups such as "A end" over their parts.</summary>
internal static class TallHeaders
{
    /// <summary>The header at that index as one row, and how many rows it takes.</summary>
    public static (Row Header, int Height) Join(List<Row> rows, int index, TableShape shape)
    {
        var upper = rows[index];
        if (shape != TableShape.Ends || index + 1 == rows.Count || !Continues(upper, rows[index + 1]))
        {
            return (upper, 1);
        }

        var lower = rows[index + 1];
        var cells = new Cell[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var group = "";
        for (var column = 0; column < cells.Length; column++)
        {
            var part = IsFiller(lower[column], upper[column]) ? "" : lower[column].Text;
            var heading = upper[column].IsEmpty && part != "" ? group : upper[column].Text;

            // A heading reaches over the empty cells to its right, as long as each has a part below it.
            group = part == "" ? "" : heading;
            cells[column] = new Cell($"{heading} {part}".Trim());
        }

        return (upper with { Cells = cells, LastLine = lower.LastLine }, 2);
    }

    private static bool Continues(Row upper, Row lower)
    {
        if (lower.Cells.Any(cell => cell.IsFigure && !Units.NamesRate(cell.Text)))
        {
            return false;
        }

        var pairs = EndPair.In(upper, EndHeading.Of);
        var underEnds = pairs.SelectMany(pair => new[] { pair.From, pair.To }).Distinct().ToList();
        var parts = underEnds.Where(column => !IsFiller(lower[column], upper[column])).ToList();
        if (parts.Count > 0)
        {
            var text = lower[parts[0]].Text;
            return parts.Count > 1 && EndHeading.IsNoun(text) && parts.TrueForAll(part => lower[part].Text == text);
        }

        var added = lower.Cells.Where((cell, column) => !IsFiller(cell, upper[column]));
        return pairs.Count > 0 && added.Any(cell => NamesMeasure(cell.Text));
    }

    private static bool NamesMeasure(string text) =>
        LengthHeading.Of(text) is not null
        || Units.OfTraffic(text) is not null
        || TrafficHeading.Of(text) is { Fit: Fit.Plain }
        || Rivals.WithoutDirection(text).Trim() == "";

    private static bool IsFiller(Cell lower, Cell upper) =>
        lower.IsBlankOrDash || lower.Text == upper.Text || Headings.Fold(lower.Text) is "unit" or "units" or "text";
}
