namespace Lineweave.Formats.Tables;

/// <summary>A table of sites, with or without positions.</summary>
internal sealed class SitesTable(Table table)
{
    private readonly int latitude = table.Column(Headings.Latitude);
    private readonly int longitude = table.Column(Headings.Longitude);
    private readonly (int X, int Y) drawn = (table.Column("x"), table.Column("y"));

    public bool HasPositions => Math.Min(latitude, longitude) >= 0 || Math.Min(drawn.X, drawn.Y) >= 0;

    /// <summary>A title such as "Site" alone is the header only if no better row follows.</summary>
    public static SitesTable? Find(Sheet sheet) =>
        (
            Table.Find(sheet, table => table.Column(Headings.Site) >= 0 && table.Header.Cells.Length > 1)
            ?? Table.Find(sheet, table => table.Column(Headings.Site) >= 0)
        )
            is { } found
            ? new SitesTable(found)
            : null;

    /// <returns>Whether this is the Nodes sheet of a GNPy workbook.</returns>
    public bool Read(ReadOptions options, FileContents contents)
    {
        var (name, type, findings) = (table.Column(Headings.Site), table.Column("type"), contents.Findings);
        var isGnpy =
            Headings.Fold(table.Sheet.Name) == "nodes" && Headings.Fold(table.Header[name].Text) == "city" && type >= 0;
        var otherName = isGnpy
            ? -1
            : table.Column([
                .. Headings.Site.SkipWhile(known => known != Headings.Fold(table.Header[name].Text)).Skip(1),
            ]);
        var numbers = new CellNumbers(
            table.Sheet,
            table.Below.SelectMany(row => new[] { row[drawn.X], row[drawn.Y] }),
            options.DecimalMark,
            findings
        );
        foreach (var row in table.Entries(findings, name))
        {
            var position = Position.Of(
                Degrees(row, longitude, "the longitude", 180),
                Degrees(row, latitude, "the latitude", 90)
            ) ?? Position.Of(numbers.Read(row, drawn.X, "x"), numbers.Read(row, drawn.Y, "y"), isDrawn: true);
            var kind = row[type].Text.ToUpperInvariant() switch
            {
                "ILA" or "FUSED" => SiteKind.Amplifier,
                not "ROADM" when isGnpy => SiteKind.Unstated,
                _ => SiteKind.Ordinary,
            };
            contents.Sites.Add(new Site(row[name].Text, null, position, row.Place, kind));

            // GNPy names a site's transceiver so, and its requests use that name.
            contents.Aliases.TryAdd(isGnpy ? $"trx {row[name].Text}" : row[otherName].Text, row[name].Text);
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
}
