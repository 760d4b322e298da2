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
            output.WriteLine(
                string.Join(
                        "  ",
                        row.Select(
                            (cell, column) =>
                                headings[column].StartsWith('>')
                                    ? cell.PadLeft(widths[column])
                                    : cell.PadRight(widths[column])
                        )
                    )
                    .TrimEnd()
            );
        }
    }
}
