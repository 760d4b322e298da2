using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Finding;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>A table of sites, with or without positions.</summary>
/// <param name="usedNames">The names that the file's links and demands use. Null if they are in other files.</param>
internal sealed class SitesTable(Table table, TableContext file, IEnumerable<string>? usedNames)
{
    private readonly HashSet<string>? used = usedNames?.Distinct().Select(SiteBook.Fold).ToHashSet();
    private readonly Overrules overrules = file.Options.Overrules;

    /// <summary>Every text in a table of links or demands that may name a site.</summary>
    public static IEnumerable<string> NamesUsedIn(Table table)
    {
        var ends = table.Shape == TableShape.Ends ? EndColumns.Guess(table) : null;
        var cells = ends is null
            ? table.Below.Prepend(table.Header).SelectMany(row => row.Cells)
            : table.Below.Where(row => IsEntry(row, ends)).SelectMany(row => new[] { row[ends.From], row[ends.To] });
        return cells.Select(cell => cell.Text).Where(text => text != "");
    }

    public void Read()
    {
        var findings = file.Findings;
        var id = ColumnOverrules.Find(table, TableRole.Sites, ColumnRole.Id, overrules);
        var name = ColumnOverrules.Find(table, TableRole.Sites, ColumnRole.Name, overrules);
        var nameColumns = NamingColumns(id, name);
        var key = table.Take(nameColumns[0]);
        var label = id >= 0 && name >= 0 ? name.Value : Table.NoColumn;
        var type = table.Column("type");
        var positions = PositionColumns.OfSites(table, overrules);
        positions?.MayBeDrawn = file.IsGnpy;
        var x = table.Column("x");
        var y = table.Column("y");
        var figure = positions?.Latitude ?? x;
        var rows = NamedRows.Sort(table, key, figure, "a site", IsEntryTest(nameColumns, figure)).Entries(findings);
        var drawnCells = rows.SelectMany(row => new[] { row[x], row[y] });
        var numbers = new CellNumbers(table.Sheet, drawnCells, file.Options.DecimalMark, findings);
        foreach (var row in rows)
        {
            var position = positions?.Read(row, findings);
            position ??= Position.Of(numbers.Read(row, x, "x"), numbers.Read(row, y, "y"), isDrawn: true);
            var site = new Site(
                row[key].Text,
                label < 0 ? null : row[label].Text,
                position,
                row.Place,
                KindOf(row[type])
            );
            file.Contents.Sites.Add(site);
            file.ListedSites.Add(SiteBook.Fold(site.Key));
        }

        AddAliases(rows, key, nameColumns[1..]);
        positions?.Note(findings);
        table.NoteUnusedColumns(findings);
        if (rows.Count > 0)
        {
            file.Describe("sites", table, $"names in {table.NameOf(label < 0 ? key : label)}", positions?.Describe());
        }
    }

    /// <summary>Leaves out the footnotes and sign-offs, which the sheet of sites may have too.</summary>
    private static bool IsEntry(Row row, EndColumns ends) =>
        !row[ends.From].IsEmpty
        && !row[ends.To].IsEmpty
        && (row.Cells.Any(cell => cell.IsFigure) || !RowWords.IsLabel(row[ends.From].Text));

    /// <summary>The column of keys, and then the others by which a site may be meant.</summary>
    private List<int> NamingColumns(int? id, int? name)
    {
        int?[] overruled = [id, name];
        var headed = SiteHeadings.Columns(table.Header).OrderBy(column => table.Sample(column).Count == 0);
        var columns = overruled.OfType<int>().Where(column => column >= 0).Concat(headed).Distinct().ToList();
        if (id < 0)
        {
            columns.RemoveAll(column => column != name && Headings.Words(table.Header[column].Text).Contains("id"));
        }

        return columns.Count > 0 ? columns : throw Absences.OfTable(Role.Sites, table.Sheet, table.Sheet.Place);
    }

    /// <summary>A name that a link uses is a site. Any other is a remark if it lacks what the sites have.</summary>
    private Func<Row, bool?> IsEntryTest(List<int> nameColumns, int figure)
    {
        var key = nameColumns[0];
        var usedRows = table.Below.Where(IsUsed).ToList();
        var arePlaced = usedRows.Count > 0 && usedRows.TrueForAll(row => !row[figure].IsEmpty);
        var areWide = usedRows.Count > 0 && !usedRows.Exists(row => row.HasOneCell);
        var lastUsed = usedRows.LastOrDefault();
        var footerStart = table
            .Below.Skip(1)
            .Where((row, above) => row.Place.Line > lastUsed?.Place.Line && row.IsApartFrom(table.Below[above]))
            .FirstOrDefault();
        return row =>
        {
            if (IsUsed(row))
            {
                return true;
            }

            var isInFooter = row.Place.Line >= footerStart?.Place.Line;
            var lacksPosition = arePlaced && !row[figure].Text.Any(char.IsAsciiDigit);
            return (areWide && row.HasOneCell) || (isInFooter && lacksPosition) ? false : null;
        };

        bool IsUsed(Row row) =>
            row[key] is { IsEmpty: false, IsCopy: false }
            && nameColumns.Exists(column => used?.Contains(SiteBook.Fold(row[column].Text)) == true);
    }

    /// <summary>A name that two sites share, such as their town, means neither.</summary>
    private void AddAliases(List<Row> rows, int key, List<int> columns)
    {
        if (file.IsGnpy)
        {
            // GNPy names a site's transceiver so, and its requests use that name.
            rows.ForEach(row => file.Contents.Aliases.TryAdd($"trx {row[key].Text}", row[key].Text));
            return;
        }

        foreach (var column in columns.Select(table.Take))
        {
            var bearers = rows.Where(row => !row[column].IsEmpty).GroupBy(row => SiteBook.Fold(row[column].Text));
            foreach (var row in bearers.Where(alike => alike.Count() == 1).Select(alike => alike.First()))
            {
                file.Contents.Aliases.TryAdd(row[column].Text, row[key].Text);
                file.ListedSites.Add(SiteBook.Fold(row[column].Text));
            }
        }
    }

    private SiteKind KindOf(Cell type) =>
        type.Text.ToUpperInvariant() switch
        {
            "ILA" => SiteKind.Amplifier,
            "FUSED" => SiteKind.Splice,
            "" when file.IsGnpy => SiteKind.Unstated,
            _ => SiteKind.Ordinary,
        };
}
