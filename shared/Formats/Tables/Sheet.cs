using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Tables;

internal sealed record Row(Place Place, Cell[] Cells)
{
    /// <summary>Hidden by hand or by a filter.</summary>
    public bool IsHidden { get; init; }

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    /// <summary>Its cells as one line of text.</summary>
    public string Text => string.Join(' ', Filled.Select(cell => cell.Text));

    public bool HasOneCell => Cells.Count(cell => !cell.IsEmpty) == 1;

    /// <summary>Empty for a column that the row does not reach, and for -1.</summary>
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : new Cell("");

    /// <summary>Whether an empty row lies between the two.</summary>
    public bool IsApartFrom(Row above) => Place.Line > above.LastLine + 1;

    /// <summary>In a text file, a quoted cell may run over several lines.</summary>
    public int LastLine { get; init; } = Place.Line;
}

/// <summary>The rows of one sheet that have anything in them.</summary>
/// <param name="name">Empty for a text file.</param>
/// <param name="place">The file, and the sheet in it.</param>
/// <param name="delimiter">Null for a workbook.</param>
internal sealed class Sheet(string name, Place place, char? delimiter = null)
{
    public const int MostCells = 12_000_000;

    private const int MostRows = 3 * SizeLimits.Demands;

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

    public bool IsHidden { get; init; }

    /// <summary>How many cells each line has in the file, where that is more than its row keeps.</summary>
    public Dictionary<int, int> WidthOfLine { get; } = [];

    public static Cell TextCell(string text) => new(text.Trim(Blanks));

    public void Add(int line, Cell[] cells, bool isHidden = false, int? lastLine = null)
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
        Rows.Add(new Row(place.AtLine(line), usedCells) { IsHidden = isHidden, LastLine = lastLine ?? line });
        if (delimiter is not null && used < cells.Length)
        {
            WidthOfLine.TryAdd(line, cells.Length);
        }
    }
}
