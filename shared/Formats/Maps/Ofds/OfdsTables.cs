using System.Text.RegularExpressions;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Maps.Ofds;

/// <summary>The standard's CSV files and sheets, whose headers are paths such as "spans/0/start".</summary>
internal sealed partial class OfdsTables
{
    /// <summary>How many rows may stand above the header.</summary>
    private const int MostTitleRows = 20;

    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Row> rows;
    private readonly MapData map;

    private OfdsTables(Sheet sheet, int headerRow, MapData map)
    {
        this.map = map;
        var header = sheet.Rows[headerRow];
        foreach (var (column, cell) in header.Cells.Index())
        {
            // A header that went through a database may read "fibre_length".
            columns.TryAdd(string.Concat(cell.Text.Split(' ', '_', '-')), column);
            if (LaterItem().IsMatch(cell.Text))
            {
                throw header
                    .Place.In(column)
                    .Malformed($"Expected a row for each node or span, but {Quote(cell.Text)} puts several in one.");
            }
        }

        // The standard's template explains each column in rows that start with #.
        rows = [.. sheet.Rows.Skip(headerRow + 1).Where(row => !row[0].Text.StartsWith('#'))];
    }

    private bool HasSpans => Has("spans/0/start") || Has("spans/0/route") || Has("spans/0/route/coordinates");

    /// <summary>A table such as that of the nodes' providers has the nodes' ids, but no more of them.</summary>
    private bool HasNodes =>
        Has("nodes/0/id")
        && (Has("nodes/0/name") || Has("nodes/0/location") || !columns.Keys.Any(NestedItem().IsMatch));

    public static bool MayBeIn(string text) => Path().IsMatch(text);

    public static bool TryRead(Sheet sheet, ReadOptions options, Findings findings, MapData map)
    {
        var top = sheet.Rows.Take(MostTitleRows).ToList();
        var headerRow = top.FindIndex(row => row.Cells.Any(cell => Path().IsMatch(cell.Text)));
        if (headerRow < 0)
        {
            return false;
        }

        var table = new OfdsTables(sheet, headerRow, map);
        if (!table.HasNodes && !table.HasSpans)
        {
            return false;
        }

        map.Formats.Add($"{OfdsNetwork.Format} {(sheet.Delimiter is null ? "workbook" : "CSV")}");
        if (table.HasNodes)
        {
            map.Nodes.AddRange(table.RowsOf("nodes").Select(table.NodeOf));
        }

        if (table.HasSpans)
        {
            var lengths = table.rows.Select(row => row[table.ColumnOf("spans/0/fibreLength")]);
            var numbers = new CellNumbers(sheet, lengths, options.DecimalMark, findings);
            map.Spans.AddRange(table.RowsOf("spans").Select(row => table.SpanOf(row, numbers)));
        }

        return true;
    }

    private bool Has(string path) => columns.ContainsKey(path);

    private int ColumnOf(string path) => columns.GetValueOrDefault(path, -1);

    private string? TextOf(Row row, string path) => row[ColumnOf(path)] is { IsEmpty: false } cell ? cell.Text : null;

    private IEnumerable<Row> RowsOf(string list)
    {
        var paths = columns.Keys.Where(path => path.StartsWith(list, StringComparison.OrdinalIgnoreCase)).ToList();
        return rows.Where(row => paths.Exists(path => TextOf(row, path) is not null));
    }

    private OfdsNode NodeOf(Row row)
    {
        var id = TextOf(row, "nodes/0/id") ?? throw row.Place.Malformed("Expected an id for this node.");
        Waypoint? location = ShapesOf(row, "nodes/0/location", isLine: false).Points is [var only] ? only : null;
        return new OfdsNode(TextOf(row, "id") ?? "", id, TextOf(row, "nodes/0/name"), location, row.Place);
    }

    private OfdsSpan SpanOf(Row row, CellNumbers numbers)
    {
        var start = TextOf(row, "spans/0/start");
        var end = TextOf(row, "spans/0/end");
        var length = ColumnOf("spans/0/fibreLength");
        return new OfdsSpan(TextOf(row, "id") ?? "", TextOf(row, "spans/0/id"), start, end, row.Place)
        {
            Route = ShapesOf(row, "spans/0/route", isLine: true).Lines,
            FibreLength = row[length].IsBlankOrDash ? null : numbers.Read(row, length, "the length"),
            IsDirected = TextOf(row, "spans/0/directed")?.ToUpperInvariant() is "TRUE" or "1",
            Status = TextOf(row, "spans/0/status"),
            Media = TextOf(row, "spans/0/transmissionMedium")?.Split([';', ','], StringSplitOptions.TrimEntries) ?? [],
            HasFibreCount = TextOf(row, "spans/0/fibreCount") is not null,
        };
    }

    private Shapes ShapesOf(Row row, string path, bool isLine)
    {
        if (TextOf(row, path) is { } wellKnown)
        {
            return CellShapes.OfWellKnownText(wellKnown, row.Place.In(ColumnOf(path)), map);
        }

        var listPath = $"{path}/coordinates";
        if (TextOf(row, listPath) is { } list)
        {
            return CellShapes.OfList(list, isLine, row.Place.In(ColumnOf(listPath)), map);
        }

        return new Shapes();
    }

    [GeneratedRegex(@"\b(nodes|spans)/0/[a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex Path();

    [GeneratedRegex("^(nodes|spans)/[1-9][0-9]*/", RegexOptions.IgnoreCase)]
    private static partial Regex LaterItem();

    [GeneratedRegex("/0/.*/0/", RegexOptions.NonBacktracking)]
    private static partial Regex NestedItem();
}
