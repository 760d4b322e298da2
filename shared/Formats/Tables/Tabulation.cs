namespace Lineweave.Formats.Tables;

/// <summary>
/// Decides what each sheet is: by its name, then by its headings, then by what the file was given for.
/// </summary>
internal static class Tabulation
{
    /// <summary>How many ignored sheets a note names.</summary>
    private const int MostNamedSheets = 6;

    /// <summary>How much of the first row a refusal shows.</summary>
    private const int MostShownCells = 20;

    public static void Read(IReadOnlyList<Sheet> all, Role role, ReadOptions options, FileContents contents)
    {
        contents.IsTyped = true;
        var sheets = all.Where(sheet => sheet.Rows.Count > 0).ToList();
        if (role == Role.Prices)
        {
            contents.PriceTable = TakePrices(sheets) ?? throw Missing(role, sheets.FirstOrDefault(), contents);
            return;
        }

        var links = Named(sheets, Headings.LinkSheets);
        var sites = Named(sheets, Headings.SiteSheets);
        var demands = Named(sheets, Headings.DemandSheets);
        var others = sheets.FindAll(sheet => sheet != links && sheet != sites && sheet != demands);
        if (role != Role.Sites && sheets.Count > 1)
        {
            contents.PriceTable = TakePrices(others);
        }

        if (role == Role.Network)
        {
            links ??= Take(others, sheet => EndsTable.Find(sheet) is { HasLength: true });
            links ??= Take(others, sheet => EndsTable.Find(sheet) is { HasTraffic: false });
            links ??= Take(others, sheet => EndsTable.Find(sheet) is not null);
        }

        if (role != Role.Sites)
        {
            demands ??= Take(others, sheet => HoldsDemands(sheet, role));
        }

        sites ??= Take(others, sheet => HoldsSites(sheet, role));
        var wanted = role switch
        {
            Role.Network => links,
            Role.Sites => sites,
            _ => demands,
        };
        if (wanted is null)
        {
            throw Missing(role, sheets.FirstOrDefault(), contents);
        }

        var isGnpy = false;
        if (role != Role.Demands && sites is not null)
        {
            var table = SitesTable.Find(sites) ?? throw Missing(Role.Sites, sites, contents);
            isGnpy = table.Read(options, contents);
        }

        if (role == Role.Network)
        {
            var table = EndsTable.Find(wanted) ?? throw Missing(Role.Network, wanted, contents);
            table.ReadLinks(isGnpy, options, contents);
        }

        if (role != Role.Sites && demands is not null)
        {
            ReadDemands(demands, options, contents);
        }

        var ignored = Some(others, sheet => Quote(sheet.Name), MostNamedSheets);
        contents.Findings.Note(others.Count, "sheet", $"Ignored {{0}} of {contents.Place}: {ignored}.");
    }

    private static PriceTable? TakePrices(List<Sheet> sheets) =>
        Take(sheets, sheet => PriceTable.Find(sheet) is not null) is { } taken ? PriceTable.Find(taken) : null;

    private static bool HoldsDemands(Sheet sheet, Role role)
    {
        if (EndsTable.Find(sheet) is { } list)
        {
            return list.HasTraffic || (role == Role.Demands && !list.HasLength);
        }

        return MatrixTable.Find(sheet) is not null;
    }

    private static bool HoldsSites(Sheet sheet, Role role)
    {
        if (EndsTable.Find(sheet) is not null)
        {
            return false;
        }

        return SitesTable.Find(sheet) is { } table && (role == Role.Sites || table.HasPositions);
    }

    private static void ReadDemands(Sheet sheet, ReadOptions options, FileContents contents)
    {
        if (EndsTable.Find(sheet) is { } list)
        {
            list.ReadDemands(options, contents);
            return;
        }

        var matrix = MatrixTable.Find(sheet) ?? throw Missing(Role.Demands, sheet, contents);
        matrix.Read(options, contents);
    }

    private static Sheet? Named(List<Sheet> sheets, string[] names) =>
        names
            .Select(name => sheets.Find(sheet => Headings.Fold(sheet.Name) == name))
            .FirstOrDefault(sheet => sheet is not null);

    /// <summary>Removes the first sheet that fits, and returns it.</summary>
    private static Sheet? Take(List<Sheet> sheets, Predicate<Sheet> fits)
    {
        var sheet = sheets.Find(fits);
        if (sheet is not null)
        {
            sheets.Remove(sheet);
        }

        return sheet;
    }

    private static InvalidInputException Missing(Role role, Sheet? sheet, FileContents contents)
    {
        var expected = role switch
        {
            Role.Network => "a table of links, under a header such as 'From, To, Length (km)'",
            Role.Sites => "a table of sites, under a header such as 'Site, Latitude, Longitude'",
            Role.Prices => PriceTable.Expected,
            _ => "a matrix, or a table of demands under a header such as 'From, To, Units'",
        };
        if (sheet is null)
        {
            return contents.Place.Malformed($"Expected {expected}, but the file has no cells.");
        }

        var firstRow = sheet.Rows[0];
        var shown = string.Join(", ", firstRow.Cells.Take(MostShownCells).Select(cell => cell.Text));
        return firstRow.Place.Malformed($"Expected {expected}. The first row is {Quote(shown)}.");
    }
}
