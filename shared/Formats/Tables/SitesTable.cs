namespace Lineweave.Formats.Tables;

/// <summary>A table of sites, with or without positions.</summary>
internal sealed class SitesTable(Table table)
{
    private readonly int latitude = table.Column(Headings.Latitude);
    private readonly int longitude = table.Column(Headings.Longitude);
    private readonly int x = table.Column("x");
    private readonly int y = table.Column("y");

    public bool HasPositions => (latitude >= 0 && longitude >= 0) || (x >= 0 && y >= 0);

    /// <summary>A title such as "Site" alone is the header only if no better row follows.</summary>
    public static SitesTable? Find(Sheet sheet)
    {
        var found = Table.Find(sheet, table => HasSiteColumn(table) && table.Header.Cells.Length > 1);
        found ??= Table.Find(sheet, HasSiteColumn);
        return found is null ? null : new SitesTable(found);
    }

    /// <returns>Whether this is the Nodes sheet of a GNPy workbook.</returns>
    public bool Read(ReadOptions options, FileContents contents)
    {
        var findings = contents.Findings;
        var nameColumn = table.Column(Headings.Site);
        var typeColumn = table.Column("type");
        var nameHeading = Headings.Fold(table.Header[nameColumn].Text);
        var isGnpy = Headings.Fold(table.Sheet.Name) == "nodes" && nameHeading == "city" && typeColumn >= 0;
        var aliasColumn = isGnpy ? Table.NoColumn : table.Column(SiteHeadingsAfter(nameHeading));
        var drawnCells = table.Below.SelectMany(row => new[] { row[x], row[y] });
        var numbers = new CellNumbers(table.Sheet, drawnCells, options.DecimalMark, findings);
        foreach (var row in table.Entries(findings, nameColumn))
        {
            var name = row[nameColumn].Text;
            var east = Degrees(row, longitude, "the longitude", Geography.MostLongitude);
            var north = Degrees(row, latitude, "the latitude", Geography.MostLatitude);
            var position = Position.Of(east, north);
            position ??= Position.Of(numbers.Read(row, x, "x"), numbers.Read(row, y, "y"), isDrawn: true);
            contents.Sites.Add(new Site(name, null, position, row.Place, KindOf(row[typeColumn], isGnpy)));

            // GNPy names a site's transceiver so, and its requests use that name.
            var alias = isGnpy ? $"trx {name}" : row[aliasColumn].Text;
            contents.Aliases.TryAdd(alias, name);
        }

        return isGnpy;

        double? Degrees(Row row, int column, string what, double most)
        {
            var degrees = numbers.Degrees(row, column, what);
            if (!isGnpy && (degrees < -most || degrees > most))
            {
                findings.Add(
                    row.Place.In(column),
                    "OUT_OF_RANGE",
                    $"Expected {what}, from -{most} to {most}, but found {Quote(row[column].Text)}."
                );
            }

            return degrees;
        }
    }

    private static bool HasSiteColumn(Table table) => table.Column(Headings.Site) >= 0;

    private static string[] SiteHeadingsAfter(string heading) =>
        [.. Headings.Site.SkipWhile(known => known != heading).Skip(1)];

    private static SiteKind KindOf(Cell type, bool isGnpy) =>
        type.Text.ToUpperInvariant() switch
        {
            "ILA" => SiteKind.Amplifier,
            "FUSED" => SiteKind.Splice,
            "ROADM" => SiteKind.Ordinary,
            _ => isGnpy ? SiteKind.Unstated : SiteKind.Ordinary,
        };
}
