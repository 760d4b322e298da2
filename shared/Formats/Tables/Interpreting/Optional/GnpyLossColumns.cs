namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>
/// The losses on a GNPy workbook's sheet of links. Each heading stands twice: for east, which is from A to Z, and then
/// for west, where a blank cell means the same as east.
/// </summary>
internal sealed class GnpyLossColumns(Table table, CellNumbers lengths)
{
    private readonly int[] distances = table.Columns(heading => Headings.Fold(heading) == "distancekm");
    private readonly int[] losses = table.Columns(heading => Headings.Fold(heading) == "lineicatt");
    private readonly int[] connectorsIn = table.Columns(heading => Headings.Fold(heading) == "conin");
    private readonly int[] connectorsOut = table.Columns(heading => Headings.Fold(heading) == "conout");
    private readonly NotedCells unclear = new();
    private int unequalDistances;

    public Span WithLosses(Span span, Row row)
    {
        var eastKm = span.Km ?? 0;
        var westKm = distances is [_, var west, ..] ? lengths.ValueOf(row[west]) ?? eastKm : eastKm;
        if (westKm != eastKm)
        {
            unequalDistances++;
        }

        var loss = Figures(row, losses, StatedSignal.IsValidLoss);
        var entry = Figures(row, connectorsIn, db => db >= 0);
        var exit = Figures(row, connectorsOut, db => db >= 0);
        return span with
        {
            Km = Math.Max(eastKm, westKm),
            Pieces = [Piece(eastKm, loss.East, entry.East, exit.East)],
            OppositePieces = [Piece(westKm, loss.West, entry.West, exit.West)],
        };
    }

    public void Note(Findings findings)
    {
        findings.Note(unequalDistances, "link", "Took the longer of the east and west distances for {0}.");
        unclear.Note(
            findings.OnSignal,
            "Ignored {0} with an unclear loss",
            "Write dB/km for fibre, dB for connectors."
        );
    }

    private static FiberSpan Piece(double km, double? lossDbPerKm, double? entryDb, double? exitDb) =>
        new(km) { LossDbPerKm = lossDbPerKm, ExtraLossDb = (entryDb ?? 0) + (exitDb ?? 0) };

    private (double? East, double? West) Figures(Row row, int[] columns, Predicate<double> isValid)
    {
        var figures = Array.ConvertAll(columns, column => FigureIn(row, column, isValid));
        var east = figures.ElementAtOrDefault(0);
        return (east, figures.ElementAtOrDefault(1) ?? east);
    }

    private double? FigureIn(Row row, int column, Predicate<double> isValid)
    {
        if (row[column].IsBlankOrDash)
        {
            return null;
        }

        if (DecibelCells.ValueOf(row[column]) is { } figure && isValid(figure))
        {
            return figure;
        }

        unclear.Add(row, column);
        return null;
    }
}
