namespace Lineweave.Reports.Tables;

/// <summary>A heading, and how to get the cell below it from the subject of a row.</summary>
internal sealed record Column<T>(string Heading, Func<T, object?> CellOf);
