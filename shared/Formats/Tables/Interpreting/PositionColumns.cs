using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>The columns that place a site on the globe: a latitude and a longitude, or both in one.</summary>
internal sealed class PositionColumns(Table table, int latitude, int longitude)
{
    private readonly NotedCells atOrigin = new();
    private readonly NotedCells halves = new();
    private readonly PositionHeading? latitudeHeading = PositionHeading.Of(table.Header[latitude].Text);
    private readonly PositionHeading? longitudeHeading = PositionHeading.Of(table.Header[longitude].Text);

    public int Latitude => latitude;

    /// <summary>GNPy's workbooks keep drawing positions under these headings, so nothing is checked.</summary>
    public bool MayBeDrawn { get; set; }

    /// <summary>Those of a table of sites. Null if it has none.</summary>
    public static PositionColumns? OfSites(Table table, Overrules overrules)
    {
        var latitude = ColumnOverrules.Find(table, TableRole.Sites, ColumnRole.Latitude, overrules);
        var longitude = ColumnOverrules.Find(table, TableRole.Sites, ColumnRole.Longitude, overrules);
        var free = table.AllColumns.Where(column => column != latitude && column != longitude);
        var headed = Among(table, [.. free], latitude, longitude);
        return (latitude, longitude) is (null, null) ? headed ?? ByCells(table) : headed;
    }

    /// <summary>Those of one end of a link: headed with the end's word, or standing after its column.</summary>
    public static PositionColumns? OfEnd(Table table, EndColumns ends, bool isFrom)
    {
        var end = isFrom ? ends.From : ends.To;
        var otherEnd = isFrom ? ends.To : ends.From;
        var marks = EndHeading.Of(table.Header[end].Text).ConvertAll(heading => heading.Mark);
        var otherMarks = EndHeading.Of(table.Header[otherEnd].Text).ConvertAll(heading => heading.Mark);
        var limit = otherEnd > end ? otherEnd : int.MaxValue;
        return Among(table, [.. table.AllColumns.Where(Belongs)], latitude: null, longitude: null);

        bool Belongs(int column) =>
            PositionHeading.Of(table.Header[column].Text) is { } heading
            && (
                heading.Rest == ""
                    ? column > end && column < limit && Math.Abs(otherEnd - end) > 1
                    : EndHeading.Of(heading.Rest).Exists(IsOwnMark)
            );

        // "Lat 1" and "Lat 2" may stand beside "From" and "To".
        bool IsOwnMark(EndHeading own)
        {
            var isFirstMark = own.IsFrom || own.Mark == "a";
            return marks.Contains(own.Mark) || (isFirstMark == isFrom && !otherMarks.Contains(own.Mark));
        }
    }

    /// <summary>Null if the row states none, and once a fault is recorded.</summary>
    public Position? Read(Row row, Findings findings)
    {
        var position = latitude == longitude ? ReadPair(row, findings) : ReadApart(row, findings);
        if (position is not { } at || MayBeDrawn)
        {
            return position;
        }

        if (at is { X: 0, Y: 0 })
        {
            atOrigin.Add(row);
            return null;
        }

        return IsOnGlobe(row, at, findings) ? at : null;
    }

    public void Note(Findings findings)
    {
        atOrigin.Note(
            findings,
            "Ignored the position 0, 0 of {0}",
            "It stands for a position that is not known.",
            "site"
        );
        halves.Note(findings, "Ignored the position of {0} with only one of latitude and longitude", noun: "site");
    }

    public string Describe() =>
        latitude == longitude
            ? $"positions in {table.NameOf(latitude)}"
            : $"positions in {table.NameOf(latitude)} and {table.NameOf(longitude)}";

    private static PositionColumns? Among(Table table, List<int> columns, int? latitude, int? longitude)
    {
        latitude ??= First(Axis.Latitude);

        // "Länge" is a longitude only beside "Breite".
        var german = columns.Where(column => Headings.Fold(table.Header[column].Text) is "lange" or "laenge");
        longitude ??= First(Axis.Longitude) ?? german.Cast<int?>().FirstOrDefault();
        if (latitude is null || longitude is null)
        {
            var both = First(Axis.Both) ?? First(Axis.BothReversed);
            var holdsPairs =
                both is not null
                && table.Sample(both.Value).Exists(cell => !cell.IsNumber && Degrees.ParsePair(cell.Text) is not null);
            return holdsPairs && !(latitude < 0 || longitude < 0)
                ? new(table, table.Take(both!.Value), both.Value)
                : null;
        }

        return latitude < 0 || longitude < 0
            ? null
            : new(table, table.Take(latitude.Value), table.Take(longitude.Value));

        int? First(Axis axis) =>
            columns
                .Where(column => PositionHeading.Of(table.Header[column].Text)?.Axis == axis)
                .Cast<int?>()
                .FirstOrDefault();
    }

    /// <summary>A column under any heading, such as "Location", in which each cell is a pair of angles.</summary>
    private static PositionColumns? ByCells(Table table)
    {
        var columns = table.Unused.Where(column =>
            table.Sample(column) is { Count: > 0 } cells && cells.TrueForAll(IsPair)
        );
        return columns.ToList() is [var only] ? new(table, table.Take(only), only) : null;

        // "3/12" may be a rack and a shelf.
        static bool IsPair(Cell cell) =>
            Degrees.ParsePair(cell.Text) is var (first, second)
            && Math.Abs(first.Value) <= Geography.MostLatitude
            && Math.Abs(second.Value) <= Geography.MostLongitude
            && !double.IsInteger(first.Value)
            && !double.IsInteger(second.Value);
    }

    private static bool StatesNothing(Cell cell) => cell.IsBlankOrDash || cell.IsPlaceholder;

    /// <summary>A point of the compass says which is which, wherever it stands.</summary>
    private static Position Placed(Degrees north, Degrees east) =>
        north.Axis == Axis.Longitude || east.Axis == Axis.Latitude
            ? new Position(north.Value, east.Value)
            : new Position(east.Value, north.Value);

    private Position? ReadPair(Row row, Findings findings)
    {
        var cell = row[latitude];
        if (StatesNothing(cell) || BrokenCells.Report(row, latitude, findings))
        {
            return null;
        }

        if (Degrees.ParsePair(cell.Text) is not var (first, second))
        {
            var message = $"Expected a latitude and a longitude, such as '48.1, 11.6', but found {Quote(cell.Text)}.";
            findings.Add(row.Place.In(latitude), "WRONG_TYPE", message);
            return null;
        }

        return latitudeHeading?.Axis == Axis.BothReversed ? Placed(second, first) : Placed(first, second);
    }

    private Position? ReadApart(Row row, Findings findings)
    {
        var east = Angle(row, longitude, "the longitude", longitudeHeading, findings);
        var north = Angle(row, latitude, "the latitude", latitudeHeading, findings);
        if (StatesNothing(row[latitude]) != StatesNothing(row[longitude]))
        {
            halves.Add(row);
        }

        return north is null || east is null ? null : Placed(north.Value, east.Value);
    }

    private static Degrees? Angle(Row row, int column, string what, PositionHeading? heading, Findings findings)
    {
        var cell = row[column];
        if (StatesNothing(cell) || BrokenCells.Report(row, column, findings))
        {
            return null;
        }

        var angle = Numeral.Plain(cell.Text) is { } plain ? new Degrees(plain, Axis: null) : Degrees.Parse(cell.Text);
        if (angle is null)
        {
            findings.Add(
                row.Place.In(column),
                "WRONG_TYPE",
                $"Expected a number for {what}, but found {Quote(cell.Text)}."
            );
        }

        var isNegated = heading is { IsNegated: true } && angle is { Axis: null, Value: > 0 };
        return isNegated ? new Degrees(-angle!.Value.Value, Axis: null) : angle;
    }

    private bool IsOnGlobe(Row row, Position at, Findings findings)
    {
        if (Math.Abs(at.X) > Geography.MostLongitude)
        {
            Report(longitude, "the longitude", Geography.MostLongitude, advice: "");
        }

        if (Math.Abs(at.Y) > Geography.MostLatitude)
        {
            var looksSwapped = Math.Abs(at.X) <= Geography.MostLatitude && Math.Abs(at.Y) <= Geography.MostLongitude;
            Report(latitude, "the latitude", Geography.MostLatitude, looksSwapped ? SwapAdvice() : "");
        }

        return Math.Abs(at.X) <= Geography.MostLongitude && Math.Abs(at.Y) <= Geography.MostLatitude;

        void Report(int column, string what, double most, string advice) =>
            findings.Add(
                row.Place.In(column),
                "OUT_OF_RANGE",
                $"Expected {what}, from -{most} to {most}, but found {Quote(row[column].Text)}.{advice}"
            );
    }

    private string SwapAdvice()
    {
        const string Swapped = " Latitude and longitude look swapped.";
        if (latitude == longitude || table.Shape != TableShape.Sites)
        {
            return latitude == longitude ? $"{Swapped} If all are, head the column 'Lon, Lat'." : Swapped;
        }

        var north = Choices.ColumnOption(table, TableRole.Sites, ColumnRole.Latitude, longitude);
        var east = Choices.ColumnOption(table, TableRole.Sites, ColumnRole.Longitude, latitude);
        return $"{Swapped} If all are, give {north} {east}.";
    }
}
