using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Finding;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Kinds;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables;

/// <summary>
/// Reads the sheets of a workbook or a text file. Each step has a folder: Opening gets the cells with their marks;
/// Finding cuts sheets into tables, chooses among them and sorts their rows; Interpreting gives each column its role
/// and unit; Checking holds the result against the rest of the file; Refusing words the choices where two readings
/// remain. Kinds has a reader for each kind of table, which takes it through those steps.
/// </summary>
internal static class Tabulation
{
    public static void Read(IReadOnlyList<Sheet> sheets, Role role, ReadOptions options, FileContents contents)
    {
        contents.IsTyped = true;
        contents.Format = FormatOf(sheets);
        var choice = new TableChoice(sheets, role, options.Overrules, contents);
        if (role == Role.Prices)
        {
            var first = sheets.FirstOrDefault(sheet => sheet.Rows.Count > 0);
            contents.PriceTable = choice.TakePrices() ?? throw Absences.OfTable(role, first, contents.Place);
            return;
        }

        var links = role == Role.Network ? choice.Take(TableRole.Links) : [];
        var sites = role != Role.Demands ? choice.Take(TableRole.Sites) : [];
        var demands = role != Role.Sites ? choice.Take(TableRole.Demands) : [];
        contents.PriceTable = role != Role.Sites ? choice.TakePrices() : null;

        LeaveUnusedOverrules(TableRole.Sites, sites, options, contents);
        LeaveUnusedOverrules(TableRole.Demands, demands, options, contents);
        ColumnOverrules.RefuseForMatrices(links, TableRole.Links, options.Overrules);
        ColumnOverrules.RefuseForMatrices(demands, TableRole.Demands, options.Overrules);

        var file = new TableContext(sheets, options, contents) { IsGnpy = GnpyWorkbook.Is(sites, links) };
        contents.Format = file.IsGnpy ? "GNPy workbook" : contents.Format;
        var usedNames = links.Concat(demands).SelectMany(SitesTable.NamesUsedIn);
        sites.ForEach(table => new SitesTable(table, file, role == Role.Network ? usedNames : null).Read());
        ReadLinks(links, file);
        ReadDemands(demands, role, file);
        choice.NoteIgnored();
    }

    /// <summary>An overrule for a table that the file lacks is refused later, unless another file has it.</summary>
    private static void LeaveUnusedOverrules(
        TableRole kind,
        List<Table> tables,
        ReadOptions options,
        FileContents contents
    )
    {
        if (tables.Count == 0 && !options.Overrules.Sheets[kind].Any(ColumnOverrules.IsNone))
        {
            contents.Overruling.Bypassed.Remove(kind);
        }
    }

    private static void ReadLinks(List<Table> tables, TableContext file)
    {
        var endPositions = new EndPositions(file);
        foreach (var table in tables)
        {
            if (table.Shape == TableShape.Matrix)
            {
                DistanceMatrix.Read(table, file);
            }
            else
            {
                LinkList.Read(table, file, endPositions);
            }
        }

        endPositions.AddSites();
        RepeatedIds.DropAmongLinks(tables, file.Contents);
        LinkChecks.Run(file.Contents);
    }

    private static void ReadDemands(List<Table> tables, Role role, TableContext file)
    {
        foreach (var table in tables)
        {
            if (table.Shape == TableShape.Matrix)
            {
                TrafficMatrix.Read(table, isOwnFile: role == Role.Demands, file);
            }
            else
            {
                DemandList.Read(table, file);
            }
        }

        RepeatedIds.DropAmongDemands(tables, file.Contents);
        DemandChecks.Run(file.Contents);
    }

    private static string FormatOf(IReadOnlyList<Sheet> sheets) =>
        sheets switch
        {
            [{ Delimiter: '\t' }] => "TSV",
            [{ Delimiter: not null }] => "CSV",
            _ => "workbook",
        };
}
