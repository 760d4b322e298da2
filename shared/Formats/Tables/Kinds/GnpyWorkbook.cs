namespace Lineweave.Formats.Tables.Kinds;

/// <summary>Knows GNPy's workbook from a planner's own, whose sheets may have the same names.</summary>
internal static class GnpyWorkbook
{
    /// <summary>What GNPy takes for a blank distance.</summary>
    public const double DefaultKm = 80;

    public static bool Is(List<Table> sites, List<Table> links) =>
        sites is [var nodes]
        && Headings.Fold(nodes.Sheet.Name) == "nodes"
        && Has(nodes, "city", "type")
        && !Array.Exists(["id", "siteid", "nodeid", "site", "node", "name"], heading => Has(nodes, heading))
        && links.TrueForAll(table => Has(table, "nodea", "nodez"));

    private static bool Has(Table table, params string[] headings) =>
        headings.All(heading => table.Header.Cells.Any(cell => Headings.Fold(cell.Text) == heading));
}
