using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Chooses the column of a link's length.</summary>
internal static class LengthColumns
{
    // Two columns that differ by no more than one of these state one length, perhaps in two units.
    private const double RoundingShare = 0.02;
    private const double RoundingKm = 1;

    /// <summary>None, one, or one for each direction.</summary>
    public static List<int> Of(Table table, Overrules overrules, bool isGnpy)
    {
        if (ColumnOverrules.Find(table, TableRole.Links, ColumnRole.Length, overrules) is { } overruled)
        {
            return overruled < 0 ? [] : [overruled];
        }

        var claims = table.Unused.Where(column => HeadingOf(table, column) is not null).ToList();

        // In Spanish, one word means both length and longitude.
        if (PositionHeading.AreIn(table.Header))
        {
            claims.RemoveAll(column => PositionHeading.Of(table.Header[column].Text) is not null);
        }

        if (isGnpy)
        {
            // Its second distance, for west, is read with the losses.
            return [.. claims.Take(1).Select(table.Take)];
        }

        var filled = claims.FindAll(table.HasFigures);
        var plain = claims.Where(column => HeadingOf(table, column)!.Fit == Fit.Plain).Take(1);
        var best = Rivals.Best(filled.Count > 0 ? filled : plain, column => HeadingOf(table, column)!.Fit);
        if (Rivals.AreDirections(table, best) || AreEastAndWest(table, best))
        {
            return best.ConvertAll(table.Take);
        }

        if (!best.TrueForAll(column => Agree(table, best[0], column)))
        {
            throw Choices.OfColumns(table, TableRole.Links, ColumnRole.Length, best);
        }

        return [.. best.Take(1).Select(table.Take)];
    }

    private static LengthHeading? HeadingOf(Table table, int column) => LengthHeading.Of(table.Header[column].Text);

    /// <summary>One heading twice, under a title that names the directions.</summary>
    private static bool AreEastAndWest(Table table, List<int> columns) =>
        columns is [var one, var other]
        && table.Header[one].Text == table.Header[other].Text
        && table.Titles is [.., var above]
        && Rivals.WithoutDirection(above.Text) != above.Text;

    private static bool Agree(Table table, int one, int other)
    {
        var oneKm = HeadingOf(table, one)!.Unit?.Km ?? 1;
        var otherKm = HeadingOf(table, other)!.Unit?.Km ?? 1;
        return one == other
            || table.Below.All(row =>
                !row[other].IsFigure || IsNear(Value(row[one]) * oneKm, Value(row[other]) * otherKm)
            );
    }

    private static double? Value(Cell cell) => Numeral.Plain(cell.Text.Replace(',', '.'));

    private static bool IsNear(double? km, double? otherKm) =>
        km is { } one && otherKm is { } other && Math.Abs(one - other) <= Math.Max(RoundingKm, one * RoundingShare);
}
