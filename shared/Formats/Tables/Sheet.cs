using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Tables;

/// <summary>A cell's trimmed text. A workbook also knows when it is a number.</summary>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>It is empty, or has what people write for nothing.</summary>
    public bool IsBlankOrDash => Text is "" or "-" or "--" or "–" or "—" or "n/a" or "N/A" or "n.a." or "NA";
}

internal sealed record Row(Place Place, Cell[] Cells)
{
    /// <summary>Empty for a column that the row does not reach, and for -1.</summary>
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : new Cell("");
}

/// <summary>The rows of one table that have anything in them.</summary>
/// <param name="name">Empty for a text file.</param>
/// <param name="place">The file, and the sheet in it.</param>
/// <param name="delimiter">Null for a workbook.</param>
internal sealed class Sheet(string name, Place place, char? delimiter = null)
{
    private const int MostRows = 3 * SizeLimits.Demands;
    private const int MostCells = 12_000_000;

    private static readonly char[] Blanks =
    [
        ' ',
        '\t',
        '\r',
        '\n',
        '\u00A0',
        '\u202F',
        '\u2007',
        '\u3000',
        '\u200B',
        '\uFEFF',
        '\u001A',
    ];

    private int cellCount;

    public string Name => name;

    public Place Place => place;

    public char? Delimiter => delimiter;

    public List<Row> Rows { get; } = [];

    /// <summary>
    /// The most cells in any row as the file has it, empty ones included, for the rows that may be a header.
    /// </summary>
    public Dictionary<int, int> WidthOfLine { get; } = [];

    public static Cell TextCell(string text) => new(text.Trim(Blanks));

    public void Add(int line, Cell[] cells)
    {
        var used = Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1;
        cellCount += used;
        if (Rows.Count >= MostRows || cellCount > MostCells)
        {
            throw place.TooLarge($"The table has more than the limit of {MostRows:N0} rows or {MostCells:N0} cells.");
        }

        if (used == 0)
        {
            return;
        }

        var usedCells = used == cells.Length ? cells : cells[..used];
        Rows.Add(new Row(place.AtLine(line), usedCells));
        if (Rows.Count <= Table.MostTitleRows)
        {
            WidthOfLine.TryAdd(line, cells.Length);
        }
    }
}
