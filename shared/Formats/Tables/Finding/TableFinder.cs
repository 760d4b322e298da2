using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>Cuts a sheet into its tables, which may stand below or beside each other.</summary>
internal sealed class TableFinder(Sheet sheet, Overrules overrules)
{
    /// <summary>How far down a sheet the first header is looked for.</summary>
    public const int MostTitleRows = 100;

    /// <summary>Any further header on one sheet is taken for an ordinary row.</summary>
    private const int MostTables = 1_000;

    private readonly HeaderRows headers = new(overrules);

    public List<Table> Tables()
    {
        var tables = SideBySide.Split(sheet.Rows, Stacked);
        if (tables.Count == 0 && WithDoubtfulHeader() is { } only)
        {
            tables.Add(only);
        }

        tables.ForEach(table => table.SharesSheet = tables.Count > 1);
        return tables;
    }

    /// <summary>For a header that is too plain to be found, or is known only from the planner's options.</summary>
    public Table? KnownToHold(TableRole kind)
    {
        var isSites = kind == TableRole.Sites;
        ColumnRole[] keys = isSites ? [ColumnRole.Id, ColumnRole.Name] : [ColumnRole.From, ColumnRole.To];
        var names = keys.Select(key => overrules.ColumnFor(kind, key)).OfType<string>().ToList();
        if (isSites && PlainSites() is { } plain)
        {
            return plain;
        }

        if (names.Count == 0)
        {
            return isSites ? null : UnheadedEnds.In(sheet, kind);
        }

        var numbered = names.Select(ColumnOverrules.Numbered).OfType<int>();
        var filled = numbered.Where(column => sheet.Rows.Exists(row => !row[column].IsEmpty));
        return AnyTable(isSites ? TableShape.Sites : TableShape.Ends, [.. filled]);
    }

    private Table? WithDoubtfulHeader()
    {
        var found = First(headers.Lettered, MatrixShapes.WithCorner) ?? BareMatrix.Of(sheet);
        if (found is null && TableNames.KindIn(sheet.Name) is { } kind and not TableRole.Sites)
        {
            return overrules.ColumnFor(kind, ColumnRole.From) is null ? UnheadedEnds.In(sheet, kind) : null;
        }

        return found;
    }

    /// <summary>A title such as "Site" gives way to a wider row.</summary>
    private Table? PlainSites() =>
        First((rows, index) => rows[index].HasOneCell ? null : headers.PlainSites(rows[index]))
        ?? First((rows, index) => headers.PlainSites(rows[index]));

    /// <summary>For columns that the planner names under headings that are not known: the first full row.</summary>
    private Table? AnyTable(TableShape shape, int[] columns)
    {
        var top = sheet.Rows.Take(MostTitleRows).ToList();
        var index = top.FindIndex(row => !row.HasOneCell && columns.All(column => !row[column].IsEmpty));
        if (top.Count == 0)
        {
            return null;
        }

        index = Math.Max(0, index);
        var first = top[index];
        var below = sheet.Rows[(index + 1)..];
        var recurs = below.Exists(row => columns.Any(one => columns.Any(other => row[one].Text == first[other].Text)));
        if (columns.Length == 0 || !(recurs || first.Cells.Any(cell => cell.IsFigure)))
        {
            return new Table(sheet, shape, first, below) { Titles = top[..index] };
        }

        var width = sheet.Rows.Max(row => row.Cells.Length);
        var noHeader = first with { Cells = [.. Enumerable.Repeat(new Cell(""), width)] };
        return new Table(sheet, shape, noHeader, sheet.Rows[index..]) { Titles = top[..index] };
    }

    private List<Table> Stacked(List<Row> rows)
    {
        var starts = new List<(int Index, HeaderFound Header)>();
        for (var index = 0; index < rows.Count && starts.Count < MostTables; index++)
        {
            if (starts.Count == 0 && index >= MostTitleRows)
            {
                break;
            }

            var header =
                starts.Count == 0 ? headers.First(rows, index) : headers.Next(rows, index, rows[starts[^1].Index]);
            if (header is not null)
            {
                starts.Add((index, header));
                index += TallHeaders.Join(rows, index, header.Shape).Height - 1;
            }
        }

        var tables = new List<Table>();
        var titlesStart = 0;
        foreach (var (order, (index, header)) in starts.Index())
        {
            var end = order + 1 < starts.Count ? TitlesStart(rows, index, starts[order + 1].Index) : rows.Count;
            tables.Add(Cut(rows, titlesStart, index, end, header));
            titlesStart = end;
        }

        return tables;
    }

    /// <summary>
    /// Of the lone cells between two tables, those that stand with the lower header are its titles. The others are
    /// footnotes of the upper table.
    /// </summary>
    private static int TitlesStart(List<Row> rows, int upperHeader, int lowerHeader)
    {
        var start = lowerHeader;
        while (start - 1 > upperHeader && rows[start - 1].HasOneCell)
        {
            var touchesUpper = !rows[start - 1].IsApartFrom(rows[start - 2]);
            var isApart = rows[start].IsApartFrom(rows[start - 1]);
            if (isApart && (touchesUpper || start < lowerHeader))
            {
                break;
            }

            start--;
        }

        return start;
    }

    private Table? First(params Func<List<Row>, int, HeaderFound?>[] tests)
    {
        for (var index = 0; index < Math.Min(MostTitleRows, sheet.Rows.Count); index++)
        {
            if (tests.Select(test => test(sheet.Rows, index)).FirstOrDefault(found => found is not null) is { } header)
            {
                return Cut(sheet.Rows, titlesStart: 0, index, sheet.Rows.Count, header);
            }
        }

        return null;
    }

    private Table Cut(List<Row> rows, int titlesStart, int index, int end, HeaderFound found)
    {
        var (header, height) = TallHeaders.Join(rows, index, found.Shape);
        var bodyStart = Math.Min(index + height, end);
        return new Table(sheet, found.Shape, header, rows[bodyStart..end])
        {
            Titles = rows[titlesStart..index],
            Side = found.Side,
        };
    }
}
