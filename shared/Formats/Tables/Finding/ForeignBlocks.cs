using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>
/// Finds what stands below a list, after an empty row, and is no part of it: a sign-off, a legend, or a table of
/// something else. Such a block shares no name with the entries, and does not start with a figure as they do.
/// </summary>
internal static class ForeignBlocks
{
    /// <summary>Their rows, as indexes into <see cref="Table.Below"/>.</summary>
    public static HashSet<int> Rows(Table table, EndColumns ends, int figure, HashSet<string> listedSites)
    {
        var blocks = Blocks(table.Below);
        var foreign = new HashSet<int>();
        var suspects = blocks.Skip(1).Where(IsSuspect).ToHashSet();
        if (suspects.Count == 0 || !table.HasFigures(figure))
        {
            return foreign;
        }

        var entries = blocks.Where(block => !suspects.Contains(block)).SelectMany(RowsOf);
        var sites = entries.SelectMany(NamesIn).Concat(listedSites).ToHashSet();
        foreach (var block in suspects.Where(block => !RowsOf(block).SelectMany(NamesIn).Any(sites.Contains)))
        {
            foreign.UnionWith(block.Where(index => !RowWords.MentionsTotal(table.Below[index].Text)));
        }

        return foreign;

        IEnumerable<Row> RowsOf(List<int> block) => block.Select(index => table.Below[index]);

        IEnumerable<string> NamesIn(Row row) =>
            new[] { row[ends.From], row[ends.To] }
                .Where(cell => !cell.IsEmpty)
                .Select(cell => SiteBook.Fold(cell.Text));

        bool IsSuspect(List<int> block)
        {
            var full = RowsOf(block).Where(row => !row[ends.From].IsEmpty && !row[ends.To].IsEmpty).ToList();
            if (
                full.Count == 0
                || StatesFigure(full[0][figure])
                || full[0][ends.From].Text == table.Header[ends.From].Text
            )
            {
                return false;
            }

            var hasOwnHeader = !full[0][figure].IsEmpty;
            return hasOwnHeader || !full.Exists(row => StatesFigure(row[figure]));
        }
    }

    private static bool StatesFigure(Cell cell) =>
        cell.IsFigure || cell.IsBroken || cell.IsPlaceholder || (cell.IsBlankOrDash && !cell.IsEmpty);

    private static List<List<int>> Blocks(IReadOnlyList<Row> rows)
    {
        var blocks = new List<List<int>>();
        for (var index = 0; index < rows.Count; index++)
        {
            if (index == 0 || rows[index].IsApartFrom(rows[index - 1]))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(index);
        }

        return blocks;
    }
}
