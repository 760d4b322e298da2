namespace Lineweave.Formats.Tables;

/// <summary>Decides what each sheet is: by its name, then by its headings, then by what the file was given for.</summary>
internal static class Tabulation
{
    public static void Read(IReadOnlyList<Sheet> all, Role role, ReadOptions options, FileContents contents)
    {
        contents.IsTyped = true;
        var sheets = all.Where(sheet => sheet.Rows.Count > 0).ToList();
        var (links, sites, demands) = (
            Named(sheets, Headings.LinkSheets),
            Named(sheets, Headings.SiteSheets),
            Named(sheets, Headings.DemandSheets)
        );
        var others = sheets.Except([links, sites, demands]).OfType<Sheet>().ToList();
        if (role == Role.Network)
        {
            links ??= Take(others, sheet => EndsTable.Find(sheet) is { HasLength: true })
                ?? Take(others, sheet => EndsTable.Find(sheet) is { HasTraffic: false })
                ?? Take(others, sheet => EndsTable.Find(sheet) is not null);
        }

        if (role != Role.Sites)
        {
            demands ??= Take(others, sheet =>
                EndsTable.Find(sheet) is { } table
                    ? table.HasTraffic || (role == Role.Demands && !table.HasLength)
                    : MatrixTable.Find(sheet) is not null
            );
        }

        sites ??= Take(others, sheet =>
            EndsTable.Find(sheet) is null
            && SitesTable.Find(sheet) is { } table
            && (role == Role.Sites || table.HasPositions)
        );
        _ = role switch
        {
            Role.Network => links,
            Role.Sites => sites,
            _ => demands,
        } ?? throw Missing(role, sheets.FirstOrDefault(), contents);

        var isGnpy =
            role != Role.Demands
            && sites is not null
            && (SitesTable.Find(sites) ?? throw Missing(Role.Sites, sites, contents)).Read(options, contents);
        if (role == Role.Network)
        {
            (EndsTable.Find(links!) ?? throw Missing(Role.Network, links, contents)).ReadLinks(
                isGnpy,
                options,
                contents
            );
        }

        if (role != Role.Sites && demands is not null)
        {
            ReadDemands(demands, options, contents);
        }

        contents.Findings.Note(
            others.Count,
            "sheet",
            $"Ignored {{0}} of {contents.Place}: {Some(others, sheet => Quote(sheet.Name), 6)}."
        );
    }

    private static void ReadDemands(Sheet sheet, ReadOptions options, FileContents contents)
    {
        if (EndsTable.Find(sheet) is { } list)
        {
            list.ReadDemands(options, contents);
        }
        else
        {
            (MatrixTable.Find(sheet) ?? throw Missing(Role.Demands, sheet, contents)).Read(options, contents);
        }
    }

    private static Sheet? Named(List<Sheet> sheets, string[] names) =>
        names
            .Select(name => sheets.Find(sheet => Headings.Fold(sheet.Name) == name))
            .FirstOrDefault(sheet => sheet is not null);

    private static Sheet? Take(List<Sheet> sheets, Predicate<Sheet> fits) =>
        sheets.Find(fits) is { } sheet && sheets.Remove(sheet) ? sheet : null;

    private static InvalidInputException Missing(Role role, Sheet? sheet, FileContents contents)
    {
        var expected = role switch
        {
            Role.Network => "a table of links, under a header such as 'From, To, Length (km)'",
            Role.Sites => "a table of sites, under a header such as 'Site, Latitude, Longitude'",
            _ => "a matrix, or a table of demands under a header such as 'From, To, Units'",
        };
        return sheet is null
            ? contents.Place.Malformed($"Expected {expected}, but the file has no cells.")
            : sheet
                .Rows[0]
                .Place.Malformed(
                    $"Expected {expected}. The first row is {Quote(string.Join(", ", sheet.Rows[0].Cells.Take(20).Select(cell => cell.Text)))}."
                );
    }
}
