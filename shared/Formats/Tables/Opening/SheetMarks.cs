namespace Lineweave.Formats.Tables.Opening;

/// <summary>What an xlsx sheet says of its cells that the library passes over. Lines count from 1.</summary>
internal sealed class SheetMarks
{
    /// <summary>False for an xls file, whose marks are not read.</summary>
    public bool IsKnown { get; init; }

    public HashSet<int> HiddenLines { get; } = [];

    public HashSet<(int Line, int Column)> Struck { get; } = [];

    /// <summary>The errors, and the formulas with no stored value. The library gives both as empty cells.</summary>
    public Dictionary<(int Line, int Column), Cell> Broken { get; } = [];

    public Cell Applied(Cell cell, int line, int column)
    {
        var shown = Broken.GetValueOrDefault((line, column), cell);
        return Struck.Contains((line, column)) ? shown with { IsStruck = true } : shown;
    }
}
