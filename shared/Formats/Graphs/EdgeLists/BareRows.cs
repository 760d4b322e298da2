using System.Text.RegularExpressions;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>A sheet that may have no header, parted into comments, what stands above the rows, and the rows.</summary>
internal sealed partial class BareRows
{
    /// <summary>How many rows are looked at to tell one kind of table from another.</summary>
    private const int SampleRows = 1_000;

    /// <summary>A title, a count of sites and a count of links, with room to spare.</summary>
    private const int MostLeadingRows = 6;

    /// <summary>A longer start makes a comment a sentence.</summary>
    private const int MostHeaderWords = 3;

    public BareRows(Sheet sheet)
    {
        var parts = sheet.Rows.ToLookup(row => SpacedText.IsComment(row[0].Text));
        var rows = parts[false].ToList();
        Comments = [.. parts[true]];
        Width = rows.Take(SampleRows).CountBy(row => row.Cells.Length).DefaultIfEmpty().MaxBy(CountThenWidth).Key;
        var leading = LeadingOf([.. rows.Take(MostLeadingRows)]);
        Counts = [.. leading.SelectMany(row => CountsIn(row) ?? [])];
        Titles = leading.FindAll(row => CountsIn(row) is null);
        Rows = rows[leading.Count..];

        static (int, int) CountThenWidth(KeyValuePair<int, int> width) => (width.Key > 1 ? width.Value : 0, width.Key);
    }

    public List<Row> Comments { get; }

    public List<Row> Titles { get; }

    /// <summary>The whole numbers above the rows.</summary>
    public List<long> Counts { get; }

    public List<Row> Rows { get; }

    /// <summary>How many cells most rows have.</summary>
    public int Width { get; }

    public IEnumerable<Row> Sample => Rows.Take(SampleRows);

    public bool IsSquare => Rows.Count == Width && Rows.TrueForAll(row => row.Cells.Length == Width);

    public bool IsAllFigures => Sample.All(row => Array.TrueForAll(row.Cells, IsFigure));

    /// <summary>A header may start with '#', as that of a column of row numbers does.</summary>
    public bool HasHeaderLikeComment =>
        Comments.Exists(comment =>
            comment.Place.Line < Rows[0].Place.Line
            && comment.Cells.Length >= Width
            && !Array.Exists(comment.Cells, IsFigure)
            && comment.Cells[0].Text.Count(' ') < MostHeaderWords
        );

    /// <summary>The text of the titles and comments.</summary>
    public string Remarks =>
        string.Join(' ', Titles.Concat(Comments).SelectMany(row => row.Cells).Select(cell => cell.Text));

    /// <summary>NetworkX ends each row with the edge's attributes in braces.</summary>
    public bool HasAttributes => Rows[0].Cells[^1].Text.StartsWith('{');

    /// <summary>A dash or an arrow stands between the two sites of each row.</summary>
    public bool HasConnectors => Sample.All(row => row[1].Text is "-" or "--" or "–" or "->" or "<->" or "→" or "↔");

    /// <summary>Below the first, which may be a header.</summary>
    public bool HasFigureInEachRow => Rows.Count > 1 && Sample.Skip(1).All(row => Array.Exists(row.Cells, IsFigure));

    /// <summary>As a matrix has, where each site meets itself.</summary>
    public bool HasEmptyDiagonal => HasEmptyDiagonalFrom(0);

    /// <summary>Its first row and first column name the same sites in the same order.</summary>
    public bool IsLabelledMatrix =>
        IsSquare
        && Enumerable.Range(1, Width - 1).All(i => Rows[0][i].Text == Rows[i][0].Text)
        && HasEmptyDiagonalFrom(1);

    public bool IsSymmetric =>
        IsSquare
        && Rows.Index().All(row => row.Item.Cells.Index().All(cell => cell.Item == Rows[cell.Index][row.Index]));

    public static bool IsFigure(Cell cell) => cell.IsNumber || Figure().IsMatch(cell.Text);

    public static bool IsWhole(Cell cell) => ImpliedSites.NumberOf(Numeral.AsId(cell.Text)) is not null;

    /// <summary>Null unless the row has only whole numbers, or a labelled count. A remark may follow.</summary>
    private static List<long>? CountsIn(Row row)
    {
        var line = LineOf(row);
        var labelled = LabelledCount().Match(line);
        var figures = labelled.Success ? labelled.Groups["count"].Value : line;
        var numbers = figures.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ImpliedSites.NumberOf).ToList();
        return numbers.Contains(null) ? null : [.. numbers.OfType<long>()];
    }

    private static string LineOf(Row row) => string.Join(' ', row.Cells.Select(cell => cell.Text)).Split('#')[0];

    /// <summary>Several words may be a header, but not if a count follows them.</summary>
    private List<Row> LeadingOf(List<Row> top)
    {
        var words = top.TakeWhile(row => !Array.Exists(row.Cells, IsFigure)).Count();
        var hasTitleOverCount = words < top.Count && StandsAbove(top[words]) && CountsIn(top[words]) is not null;
        var titles = hasTitleOverCount && Width > 2 ? words : 0;
        return [.. top.Take(titles), .. top.Skip(titles).TakeWhile(StandsAbove)];
    }

    private bool StandsAbove(Row row) =>
        row.Cells.Length == 1
        || LabelledCount().IsMatch(LineOf(row))
        || (row.Cells.Length == 2 && Width > 2 && CountsIn(row) is not null);

    private bool HasEmptyDiagonalFrom(int start)
    {
        var size = Math.Min(Rows.Count, Width);
        var diagonal = Enumerable.Range(start, Math.Max(0, size - start)).Select(i => Rows[i][i]);
        return size > 1 && diagonal.All(cell => cell.IsBlankOrDash || Numeral.Plain(cell.Text.Replace(',', '.')) == 0);
    }

    [GeneratedRegex(@"^[-+]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Figure();

    /// <summary>Such as "NODES 14" or "Number of links: 21".</summary>
    [GeneratedRegex(
        @"^(number of |num_?)?(nodes|sites|vertices|links|edges|arcs)[ :=]+(?<count>[0-9]+) *$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LabelledCount();
}
