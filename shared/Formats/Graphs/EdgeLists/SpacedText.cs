using System.Text.RegularExpressions;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>A table whose cells are parted by spaces, as simulators and NetworkX write it.</summary>
internal static partial class SpacedText
{
    /// <summary>How many lines decide whether a text is such a table.</summary>
    private const int SampleLines = 200;

    /// <summary>As many as an Excel sheet has.</summary>
    private const int MostColumns = 16_384;

    /// <summary>Null if the text is no such table.</summary>
    public static Sheet? TrySheet(string text, Place file)
    {
        if (!Fits(text))
        {
            return null;
        }

        // Sentences are parted by spaces too, but differ in length.
        var sheet = SheetOf(text, file);
        var bare = new BareRows(sheet);
        var alike = bare.Sample.Count(row => row.Cells.Length == bare.Width);
        return 2 * alike > bare.Sample.Count() ? sheet : null;
    }

    public static bool IsComment(ReadOnlySpan<char> line) => line is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>Whether most lines have spaces between their cells, and no other delimiter.</summary>
    private static bool Fits(string text)
    {
        var lines = 0;
        var spaced = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var content = WithoutRemark(line).Trim();
            if (content.IsEmpty || IsComment(content) || !content.ContainsAnyExceptInRange('0', '9'))
            {
                continue;
            }

            lines++;
            spaced += IsSpaced(content) ? 1 : 0;
            if (lines == SampleLines)
            {
                break;
            }
        }

        return 2 * spaced > lines;
    }

    private static Sheet SheetOf(string text, Place file)
    {
        var sheet = new Sheet("", file, ' ');
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            string[] cells = IsComment(line.Trim()) ? [line.ToString()] : Split(WithoutRemark(line), file);
            sheet.Add(number, Array.ConvertAll(cells, Sheet.TextCell));
        }

        return sheet;
    }

    /// <summary>A comment may follow the cells.</summary>
    private static ReadOnlySpan<char> WithoutRemark(ReadOnlySpan<char> line)
    {
        foreach (var remark in Remark().EnumerateMatches(line))
        {
            return line[..remark.Index];
        }

        return line;
    }

    private static bool IsSpaced(ReadOnlySpan<char> line)
    {
        var brace = line.IndexOf('{');
        var cells = brace > 0 ? line[..brace].Trim() : line;
        if (!cells.Contains(' ') || cells.ContainsAny(';', '|'))
        {
            return false;
        }

        // Tabs are the delimiter, unless they only stand in for spaces between numbers.
        if (cells.Contains('\t'))
        {
            return SpaceBetweenFigures().IsMatch(cells) && !Letter().IsMatch(cells);
        }

        return !cells.Contains(',') || DecimalCommasOnly().IsMatch(cells);
    }

    private static string[] Split(ReadOnlySpan<char> line, Place file)
    {
        var cells = new List<string>();
        foreach (var match in Token().EnumerateMatches(line))
        {
            if (cells.Count == MostColumns)
            {
                throw file.TooLarge($"A row has more than the limit of {MostColumns:N0} columns.");
            }

            cells.Add(line.Slice(match.Index, match.Length).Trim('"').ToString());
        }

        return [.. cells];
    }

    /// <summary>A name in quotes, NetworkX's attributes in braces, or a word.</summary>
    [GeneratedRegex("""("[^"]*"|\{.*|\S+)""")]
    private static partial Regex Token();

    [GeneratedRegex(@"\s(#|//)(\s|\p{L})")]
    private static partial Regex Remark();

    [GeneratedRegex(@"\d +\d")]
    private static partial Regex SpaceBetweenFigures();

    [GeneratedRegex(@"\p{L}")]
    private static partial Regex Letter();

    [GeneratedRegex(@"^[^\s,]+ +[^\s,]+( +\d+(,\d+)?)+$")]
    private static partial Regex DecimalCommasOnly();
}
