using System.Text.Json.Serialization;

namespace Lineweave.Reports.Tables;

/// <summary>A table whose cells are text, numbers or null. Its rows are made as they are asked for.</summary>
internal sealed record DesignTable(string Name, string[] Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>The tables that follow it in a workbook.</summary>
    [JsonIgnore]
    public IEnumerable<DesignTable> Annexes { get; init; } = [];
}
