namespace Lineweave.Reports.Tables;

/// <summary>A table's headings and rows.</summary>
internal sealed record Contents(string[] Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>Between the steps of a path in one cell.</summary>
    public const string Arrow = " > ";

    /// <summary>Between the members of a set in one cell.</summary>
    public const string Separator = "; ";

    public static Contents Of<T>(IEnumerable<T> subjects, IReadOnlyList<Column<T>> columns)
    {
        var headings = columns.Select(column => column.Heading);
        var rows = subjects.Select(subject => columns.Select(column => column.CellOf(subject)).ToArray());
        return new Contents([.. headings], rows);
    }
}
