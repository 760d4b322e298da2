using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>The column of the links' or the demands' own ids, which a table need not have.</summary>
internal sealed class IdColumn(Table table, TableRole kind, Overrules overrules)
{
    /// <summary>In order of preference.</summary>
    private static readonly string[] Names =
    [
        "id",
        "linkid",
        "demandid",
        "routeid",
        "requestid",
        "serviceid",
        "circuitid",
    ];

    private readonly int column = ColumnOverrules.Find(table, kind, ColumnRole.Id, overrules) ?? table.Column(Names);

    public string? Read(Row row, Findings findings) =>
        row[column].IsEmpty || BrokenCells.Report(row, column, findings) ? null : row[column].Text;

    public string? Describe() => column < 0 ? null : $"ids in {table.NameOf(column)}";
}
