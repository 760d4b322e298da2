using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>
/// Tells the entries of a table from the rows between and below them. A site may be called "#1", "Total" or "Date",
/// so words alone never decide: it also counts whether the row's names occur elsewhere, and whether it has a figure.
/// </summary>
internal sealed class RowSorter
{
    private readonly Table table;
    private readonly EndColumns ends;
    private readonly int figure;
    private readonly bool hasFigures;
    private readonly HashSet<string> listedSites;
    private readonly SortedRows sorted;

    /// <summary>The names in the rows that are entries on the face of it.</summary>
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, bool> isMarked = [];

    private RowSorter(Table table, EndColumns ends, int figure, HashSet<string> listedSites)
    {
        this.table = table;
        this.ends = ends;
        this.figure = figure;
        this.listedSites = listedSites;
        hasFigures = table.HasFigures(figure);
        sorted = new SortedRows(table, [ends.From, ends.To], figure, "a site");
        foreach (var row in table.Below.Where(row => HasBothEnds(row) && !HasMarkedEnd(row) && !IsSentence(row)))
        {
            names.Add(row[ends.From].Text);
            names.Add(row[ends.To].Text);
        }
    }

    /// <param name="figure">The column of lengths or of traffic, if there is one.</param>
    /// <param name="listedSites">The folded names of the sites that the file lists.</param>
    public static SortedRows Sort(Table table, EndColumns ends, int figure, HashSet<string> listedSites)
    {
        var sorter = new RowSorter(table, ends, figure, listedSites);
        var foreign = ForeignBlocks.Rows(table, ends, figure, listedSites);
        foreach (var (index, row) in table.Below.Index())
        {
            sorter.sorted.Add(row, foreign.Contains(index) ? RowKind.Aside : sorter.KindOf(row, index));
        }

        return sorter.sorted;
    }

    private RowKind KindOf(Row row, int index)
    {
        var from = row[ends.From];
        var to = row[ends.To];
        if ((from.IsStruck || from.IsEmpty) && (to.IsStruck || to.IsEmpty) && (from.IsStruck || to.IsStruck))
        {
            return RowKind.Struck;
        }

        if (from.IsBroken || to.IsBroken)
        {
            return RowKind.Faulty;
        }

        return HasBothEnds(row) ? KindOfFull(row) : KindOfPartial(row, index);
    }

    private RowKind KindOfFull(Row row)
    {
        var from = row[ends.From];
        var to = row[ends.To];
        var repeatsHeader = from.Text == table.Header[ends.From].Text && to.Text == table.Header[ends.To].Text;
        var continuesRowAbove = from.IsCopy && to.IsCopy && (row[figure].IsCopy || row[figure].IsEmpty);
        var isFootnote = IsSentence(row) && !IsKnown(from) && !IsKnown(to);
        if ((repeatsHeader && !row[figure].IsFigure) || continuesRowAbove || isFootnote)
        {
            return RowKind.Aside;
        }

        if (HasMarkedEnd(row) && KindOfMarked(row) is { } kind)
        {
            return kind;
        }

        return sorted.Status.Withdraws(row) ? RowKind.Withdrawn : RowKind.Entry;
    }

    /// <summary>Null if the marked word is the name of a site after all.</summary>
    private RowKind? KindOfMarked(Row row)
    {
        Cell[] both = [row[ends.From], row[ends.To]];
        var marked = Array.FindAll(both, cell => IsMarked(cell) && !IsListed(cell));
        if (marked.Any(cell => cell.IsPlaceholder))
        {
            return RowKind.Undecided;
        }

        if (marked.Length == 0 || sorted.EntryCount == 0)
        {
            return null;
        }

        var namesSite = both.Any(IsKnown);
        var isSum = sorted.Totals.IsSum(row);
        if (marked.Any(cell => RowWords.IsTotal(cell.Text)))
        {
            return !namesSite || isSum ? RowKind.Total : null;
        }

        if (marked.Any(cell => RowWords.MentionsTotal(cell.Text)) || IsCount(both[1]))
        {
            var isCounted = IsCount(both[1]) && IsMarked(both[0]);
            return !namesSite && (isSum || isCounted) ? RowKind.Total : null;
        }

        return namesSite || !IsMarked(both[0]) ? null : RowKind.Aside;
    }

    private RowKind KindOfPartial(Row row, int index)
    {
        var first = row.Filled.First();
        var lastColumn = Math.Max(figure, Math.Max(ends.From, ends.To));
        var labels = row.Cells.Take(lastColumn + 1).Select(cell => cell.Text).ToList();
        var named = RowWords.IsNoName(row[ends.From]) ? row[ends.To] : row[ends.From];
        if (labels.Exists(RowWords.MentionsTotal) && (!IsKnown(named) || labels.Exists(RowWords.IsTotal)))
        {
            return RowKind.Total;
        }

        if (first.Text[0] == '#' && !first.IsBroken)
        {
            return RowKind.Aside;
        }

        if (IsKnown(named))
        {
            var next = index + 1 < table.Below.Count ? table.Below[index + 1] : null;
            var headsItsLinks = row.HasOneCell && next?[ends.From].Text == named.Text;
            return headsItsLinks ? RowKind.Aside : WithdrawnOrFaulty(row);
        }

        if (!row[figure].IsFigure || labels.Exists(RowWords.IsStatistic) || RowWords.IsLabel(first.Text))
        {
            return RowKind.Aside;
        }

        // Formulas that were filled down past the last entry give 0.
        var isLeftOver = named.IsEmpty && row[figure].Text == "0";
        if (isLeftOver || sorted.Totals.IsSum(row))
        {
            return isLeftOver ? RowKind.Aside : RowKind.Total;
        }

        return named.IsPlaceholder ? RowKind.Undecided : WithdrawnOrFaulty(row);
    }

    private RowKind WithdrawnOrFaulty(Row row) => sorted.Status.Withdraws(row) ? RowKind.Withdrawn : RowKind.Faulty;

    /// <summary>As in "4 links".</summary>
    private static bool IsCount(Cell cell) =>
        cell.IsFigure && Headings.Words(cell.Text) is [_, "links" or "spans" or "routes" or "rows" or "demands"];

    /// <summary>The comma in a footnote may part it into two cells.</summary>
    private bool IsSentence(Row row)
    {
        var start = row[ends.From].Text;
        var lacksFigure = hasFigures && row[figure].IsEmpty;
        return lacksFigure && start.Contains(' ') && (RowWords.IsProse(start) || Remarks.NamesUnit(start));
    }

    private bool HasBothEnds(Row row) => !RowWords.IsNoName(row[ends.From]) && !RowWords.IsNoName(row[ends.To]);

    private bool HasMarkedEnd(Row row) => IsMarked(row[ends.From]) || IsMarked(row[ends.To]);

    private bool IsKnown(Cell cell) => names.Contains(cell.Text) || IsListed(cell);

    private bool IsListed(Cell cell) => listedSites.Contains(SiteBook.Fold(cell.Text));

    /// <summary>Whether the words suggest that it names no site.</summary>
    private bool IsMarked(Cell cell)
    {
        var text = cell.Text;
        if (!isMarked.TryGetValue(text, out var marked))
        {
            var isSummary = RowWords.MentionsTotal(text) || RowWords.IsStatistic(text) || IsCount(cell);
            marked = isSummary || cell.IsPlaceholder || RowWords.IsLabel(text);
            isMarked[text] = marked;
        }

        return marked;
    }
}
