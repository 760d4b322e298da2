using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Finding;

/// <param name="Side">Of a matrix, the column that names its rows.</param>
internal sealed record HeaderFound(TableShape Shape, int Side = Table.NoColumn);

/// <summary>Tells whether a row is a header, and of what. Each method gives null if it is none.</summary>
internal sealed class HeaderRows(Overrules overrules)
{
    /// <summary>Enough for the names of the sites, which recur, and not for every id, which does not.</summary>
    private const int MostRemembered = 20_000;

    private readonly Dictionary<string, List<EndHeading>> endReadings = [];

    /// <summary>The first header on a sheet, which has only titles above it.</summary>
    public HeaderFound? First(List<Row> rows, int index)
    {
        var row = rows[index];
        var pairs = EndPairs(row);

        // "Node A" and "Node B" may as well be the sites of a matrix.
        if (pairs.Exists(pair => !pair.FromHeading.IsLettered) || NamesOverruledEnds(row))
        {
            return new(TableShape.Ends);
        }

        if (MatrixShapes.WithLikeNames(rows, index) is { } matrix)
        {
            return matrix;
        }

        return pairs.Count > 0 ? new(TableShape.Ends) : PlacedSites(row) ?? Prices(row);
    }

    /// <summary>A header below another table. It takes more to be one, as it may be a row of that table.</summary>
    public HeaderFound? Next(List<Row> rows, int index, Row headerAbove)
    {
        var row = rows[index];
        var isAfterBreak = row.IsApartFrom(rows[index - 1]) || rows[index - 1].HasOneCell;
        if (HasFigure(row))
        {
            return isAfterBreak && row[0].IsEmpty ? MatrixShapes.WithLikeNames(rows, index) : null;
        }

        if (!isAfterBreak)
        {
            // The same header again, with nothing between, only starts a new page.
            var isNew = EndPairs(row).Count > 0 && NamesMeasure(row) && row.Text != headerAbove.Text;
            return isNew ? new(TableShape.Ends) : null;
        }

        var pairs = EndPairs(row);
        var areWorded = pairs.Exists(pair => !pair.FromHeading.IsLettered);
        if (areWorded || (pairs.Count > 0 && NamesMeasure(row)) || NamesOverruledEnds(row))
        {
            return new(TableShape.Ends);
        }

        // A rate such as "100G" heads a column only in a list of demands.
        if (Array.Exists(row.Cells, cell => cell.IsFigure))
        {
            return null;
        }

        var isApart = row.IsApartFrom(rows[index - 1]) || (index > 1 && rows[index - 1].IsApartFrom(rows[index - 2]));
        return MatrixShapes.BelowAnother(rows, index)
            ?? PlacedSites(row)
            ?? Prices(row)
            ?? (isApart && SiteHeadings.IsName(row.Filled.First().Text) ? new(TableShape.Sites) : null);
    }

    /// <summary>A header of plain letters, such as "A, Z, km".</summary>
    public HeaderFound? Lettered(List<Row> rows, int index)
    {
        var isLettered = !HasFigure(rows[index]) && EndPair.In(rows[index], ReadingsOf).Count > 0;
        return isLettered && MatrixShapes.WithCorner(rows, index) is null ? new(TableShape.Ends) : null;
    }

    public HeaderFound? PlainSites(Row row) => NamesSite(row) ? new(TableShape.Sites) : null;

    private static HeaderFound? Prices(Row row) => PriceTable.IsHeader(row) ? new(TableShape.Prices) : null;

    /// <summary>The quick test that spares nearly every row of data all the others.</summary>
    private static bool HasFigure(Row row)
    {
        foreach (var cell in row.Cells)
        {
            if (cell.IsNumber || (cell.IsFigure && !Units.NamesRate(cell.Text)))
            {
                return true;
            }
        }

        return false;
    }

    public static bool NamesMeasure(Row row) =>
        row.Filled.Any(cell =>
            !cell.IsFigure && (LengthHeading.Of(cell.Text) is not null || TrafficHeading.Of(cell.Text) is not null)
        );

    private HeaderFound? PlacedSites(Row row)
    {
        var isPlaced = PositionHeading.AreIn(row) || IsOverruled(row, TableRole.Sites, ColumnRole.Latitude);
        return isPlaced && !row.HasOneCell && NamesSite(row) ? new(TableShape.Sites) : null;
    }

    private bool NamesSite(Row row) =>
        row.Filled.Any(cell => SiteHeadings.IsName(cell.Text))
        || IsOverruled(row, TableRole.Sites, ColumnRole.Name)
        || IsOverruled(row, TableRole.Sites, ColumnRole.Id);

    private bool NamesOverruledEnds(Row row) =>
        overrules.Columns.Count > 0
        && (NamesOverruledEnds(row, TableRole.Links) || NamesOverruledEnds(row, TableRole.Demands));

    private bool NamesOverruledEnds(Row row, TableRole kind) =>
        !row.HasOneCell && (IsOverruled(row, kind, ColumnRole.From) || IsOverruled(row, kind, ColumnRole.To));

    /// <summary>A name such as "A" may be a column's letter, and may stand in any row as a site's name.</summary>
    private bool IsOverruled(Row row, TableRole kind, ColumnRole role) =>
        overrules.ColumnFor(kind, role) is { Length: > 1 } name
        && !int.TryParse(name, out _)
        && ColumnOverrules.Headed(row, name).Count > 0;

    private List<EndPair> EndPairs(Row row)
    {
        var hasEnd = Array.Exists(row.Cells, cell => ReadingsOf(cell.Text).Count > 0);
        return hasEnd ? EndPair.In(row, ReadingsOf).FindAll(pair => !pair.IsBareLetters) : [];
    }

    private List<EndHeading> ReadingsOf(string text)
    {
        if (!endReadings.TryGetValue(text, out var readings))
        {
            readings = EndHeading.Of(text);
            if (endReadings.Count < MostRemembered)
            {
                endReadings[text] = readings;
            }
        }

        return readings;
    }
}
