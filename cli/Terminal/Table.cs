namespace Lineweave.Cli.Terminal;

internal static class Table
{
    /// <summary>Writes rows under their headings. A heading that starts with '>' is for a column of numbers.</summary>
    public static void Write(TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> all =
        [
            [.. headings.Select(heading => heading.TrimStart('>'))],
            .. rows.Select(row => row.Select(PlainText.Of).ToArray()),
        ];
        var widths = headings.Select((_, column) => all.Max(row => row[column].Length)).ToArray();
        foreach (var row in all)
        {
            var line = string.Join("  ", row.Select(Padded));
            output.WriteLine(line.TrimEnd());
        }

        string Padded(string cell, int column)
        {
            var isNumber = headings[column].StartsWith('>');
            return isNumber ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        }
    }
}
