using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>What the readers of the columns that a table need not have share.</summary>
internal static class OptionalColumns
{
    /// <summary>Takes the column that the planner names. Empty for "none", and null if nothing is said.</summary>
    public static int[]? Chosen(Table table, TableRole kind, ColumnRole role, Overrules overrules) =>
        ColumnOverrules.Find(table, kind, role, overrules) switch
        {
            null => null,
            Table.NoColumn => [],
            { } column => [column],
        };

    /// <summary>A phrase such as "risk groups in 'Duct'". Null if the columns state nothing.</summary>
    public static string? Describe(Table table, string what, IEnumerable<int> columns)
    {
        var filled = columns.Where(column => table.Sample(column).Count > 0).ToList();
        return filled.Count == 0 ? null : $"{what} in {Some(filled, table.NameOf, filled.Count)}";
    }
}
