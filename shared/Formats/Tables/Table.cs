using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables;

/// <summary>What a table's header says of its layout.</summary>
internal enum TableShape
{
    /// <summary>Each row names two sites.</summary>
    Ends,
    Matrix,
    Sites,
    Prices,
}

/// <summary>A header and the rows below it. It remembers which columns were taken, so as to name the others.</summary>
internal sealed class Table(Sheet sheet, TableShape shape, Row header, IReadOnlyList<Row> below)
{
    public const int NoColumn = -1;

    /// <summary>How many ignored columns a note names.</summary>
    private const int MostNamedColumns = 6;

    /// <summary>How many cells of a column are looked at to tell what it holds.</summary>
    private const int SampleSize = 500;

    private readonly string[] folded = Array.ConvertAll(header.Cells, cell => Headings.Fold(cell.Text));
    private readonly HashSet<int> used = [];

    public Sheet Sheet => sheet;

    public TableShape Shape => shape;

    /// <summary>Headings that run over several rows are joined in it.</summary>
    public Row Header => header;

    public IReadOnlyList<Row> Below => below;

    /// <summary>The rows between the header and the table before, or the top of the sheet.</summary>
    public IReadOnlyList<Row> Titles { get; init; } = [];

    /// <summary>Of a matrix, the column that names its rows.</summary>
    public int Side { get; init; } = NoColumn;

    /// <summary>Where one column named both ends, that column and the one that was added for the second.</summary>
    public EndColumns? JoinedEnds { get; init; }

    /// <summary>Whether its sheet has other tables.</summary>
    public bool SharesSheet { get; set; }

    /// <summary>Where it is, as in "sheet 'Plan', row 7". Empty for the only table of a text file.</summary>
    public string Location
    {
        get
        {
            var onSheet = sheet.Delimiter is null ? $"sheet {Quote(sheet.Name)}" : "";
            var atRow = SharesSheet ? $"row {header.Place.Line}" : "";
            return $"{onSheet}, {atRow}".Trim(',', ' ');
        }
    }

    public IEnumerable<int> AllColumns => Enumerable.Range(0, folded.Length);

    /// <summary>The columns that have a heading and were not taken.</summary>
    public IEnumerable<int> Unused => AllColumns.Where(column => !used.Contains(column) && !header[column].IsEmpty);

    public bool MayHold(TableRole kind) =>
        kind == TableRole.Sites ? shape == TableShape.Sites : shape is TableShape.Ends or TableShape.Matrix;

    /// <summary>Takes the column with the earliest of the names, or returns <see cref="NoColumn"/>.</summary>
    public int Column(params string[] names) =>
        Take(names.Select(name => Array.IndexOf(folded, name)).FirstOrDefault(column => column >= 0, NoColumn));

    /// <summary>Takes the first column whose heading fits, or returns <see cref="NoColumn"/>.</summary>
    public int Column(Func<string, bool> fits) => Take(Array.FindIndex(header.Cells, cell => fits(cell.Text)));

    /// <summary>Takes every column whose heading fits.</summary>
    public int[] Columns(Func<string, bool> fits) =>
        [.. AllColumns.Where(column => fits(header[column].Text)).Select(Take)];

    public int Take(int column)
    {
        used.Add(column);
        return column;
    }

    /// <summary>The column as a message calls it: by its heading, or by its letter if it has none.</summary>
    public string NameOf(int column) =>
        header[column].IsEmpty ? $"column {Place.Letters(column)}" : Quote(header[column].Text);

    /// <summary>The first cells of a column that state something.</summary>
    public List<Cell> Sample(int column) =>
        [.. below.Select(row => row[column]).Where(cell => !cell.IsBlankOrDash).Take(SampleSize)];

    public bool HasFigures(int column) => Sample(column).Exists(cell => cell.IsFigure || cell.IsBroken);

    public void NoteUnusedColumns(Findings findings)
    {
        var unused = Unused.ToList();
        var headings = Some(unused, NameOf, MostNamedColumns);
        findings.Note(unused.Count, "column", $"Ignored {{0}} in {sheet.Place}: {headings}.");
    }
}
