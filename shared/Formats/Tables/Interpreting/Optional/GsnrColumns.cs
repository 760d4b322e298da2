using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>A link's stated GSNR. Of several columns, as for the two directions, the lowest figure counts.</summary>
internal sealed partial class GsnrColumns
{
    private readonly Table table;
    private readonly int[] columns;
    private readonly int[] lookalikes;
    private readonly NotedCells unclear = new();

    public GsnrColumns(Table table, Overrules overrules)
    {
        this.table = table;
        var chosen = OptionalColumns.Chosen(table, TableRole.Links, ColumnRole.Gsnr, overrules);
        columns = chosen ?? table.Columns(IsGsnr);
        lookalikes = chosen is null ? table.Columns(IsLookalike) : [];
    }

    public string? Description => OptionalColumns.Describe(table, "GSNR", columns);

    /// <summary>Null if the row states none, or none that is clear.</summary>
    public double? Read(Row row) => columns.Min(column => FigureIn(row, column));

    public void Note(Findings findings)
    {
        foreach (var column in lookalikes)
        {
            var heading = table.Header[column].Text;
            var isOsnr = Headings.Words(heading).Any(word => word.StartsWith("osnr", StringComparison.Ordinal));
            var reason = isOsnr
                ? "an OSNR leaves out nonlinear noise, so it is not a GSNR"
                : "it may not be the link's own GSNR in 0.1 nm";
            findings.Note(
                $"Ignored the column {Quote(heading)} in {table.Sheet.Place}: {reason}. "
                    + "Give a link's GSNR under 'GSNR (dB)'."
            );
        }

        unclear.Note(findings, "Ignored {0} with an unclear GSNR", "Write it in dB, or nothing to have it estimated.");
    }

    private static bool IsGsnr(string heading) => GsnrHeading().IsMatch(Headings.Fold(heading));

    private static bool IsLookalike(string heading) =>
        !IsGsnr(heading) && Headings.KmPerUnit(heading) is null && Headings.Words(heading).Any(RatioWord().IsMatch);

    private double? FigureIn(Row row, int column)
    {
        if (row[column].IsBlankOrDash)
        {
            return null;
        }

        // A formula gives 0 for a figure that is missing.
        if (DecibelCells.ValueOf(row[column]) is { } db && db != 0 && StatedSignal.IsValidGsnr(db))
        {
            return db;
        }

        unclear.Add(row, column);
        return null;
    }

    [GeneratedRegex(
        "^(link|span|measured|simulated|estimated|worst|east|west)*(go?snr|generali[sz]edo?snr)"
            + "(in|db|01nm|125ghz|measured|simulated|estimated|east|west|az|za|ab|ba)*$"
    )]
    private static partial Regex GsnrHeading();

    [GeneratedRegex("^g?o?snr(db?)?$")]
    private static partial Regex RatioWord();
}
