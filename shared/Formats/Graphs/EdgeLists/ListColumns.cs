using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>Which columns of a list without a header hold the ends, and which the figure. They count from 0.</summary>
internal sealed class ListColumns(BareRows list, TableRole table, FileContents contents)
{
    private const int AlphabetLength = 26;

    private readonly OverruleLog log = contents.Overruling;

    /// <summary>Whether the rows name two sites each from the very first, so that none of them is a header.</summary>
    public bool AreHeaderless()
    {
        if (list.Rows.Count == 0 || list.Width < 2 || list.Rows[0].Cells.Length < 2)
        {
            return false;
        }

        if (HeadsFigures() || list.HasHeaderLikeComment)
        {
            return false;
        }

        var from = Given(ColumnRole.From) ?? 0;
        var to = Given(ColumnRole.To) ?? from + (list.HasConnectors ? 2 : 1);
        return AreEnds(from, to) || (list.Width > 2 && AreEnds(1, 2));
    }

    public (int From, int To) Ends()
    {
        var givenFrom = Chosen(ColumnRole.From);
        var givenTo = Chosen(ColumnRole.To);
        if (givenFrom is not null || givenTo is not null)
        {
            var from = givenFrom ?? (givenTo == 0 ? 1 : givenTo!.Value - 1);
            return (from, givenTo ?? from + 1);
        }

        if (list.HasConnectors)
        {
            return (0, 2);
        }

        var mayStartWithEnds = AreEnds(0, 1);
        if (!MayStartWithId() && mayStartWithEnds)
        {
            return (0, 1);
        }

        if (!mayStartWithEnds || list.Sample.Any(row => row[0] == row[1]) || !Values(0).Overlaps(Values(1)))
        {
            return (1, 2);
        }

        var option = $"--column {UnusedOverrules.Word(table)}";
        throw contents.Place.Malformed(
            $"This list has no header, and its first column may hold sites or ids. Give {option}.from=1 {option}.to=2, "
                + $"or {option}.from=2 {option}.to=3."
        );
    }

    /// <summary>Where spaces part the cells, words right after the ends may be the rest of a name.</summary>
    public void RefuseSplitNames((int From, int To) ends)
    {
        var next = ends.To + 1;
        var isWord = list.Rows[0][next].Text is [var letter, ..] && char.IsLetter(letter);
        if (isWord && !BareRows.IsWhole(list.Rows[0][ends.To]) && Given(ColumnRole.From) is null)
        {
            throw list.Rows[0]
                .Place.Malformed(
                    "It is unclear where the two names end. Put names of several words in quotes, or give the columns "
                        + $"with --column {UnusedOverrules.Word(table)}.from=NUMBER."
                );
        }
    }

    /// <summary>The one column after the ends that can be the length or the traffic. Null if there is none.</summary>
    public int? Figure(ColumnRole role, (int From, int To) ends)
    {
        if (log.Column(table, role) is not null)
        {
            return Chosen(role);
        }

        var after = Math.Max(ends.From, ends.To) + 1;
        var columns = Enumerable.Range(after, Math.Max(0, list.Width - after)).Where(HoldsFigures).ToList();
        if (role == ColumnRole.Length)
        {
            columns.RemoveAll(HoldsShares);
        }

        // A capacity is often the same on every link.
        var varying = columns.FindAll(column => Values(column).Count > 1);
        var candidates = varying.Count > 0 ? varying : columns;
        if (candidates.Count <= 1)
        {
            return candidates.Count == 1 ? candidates[0] : null;
        }

        var option = $"--column {UnusedOverrules.Word(table)}.{UnusedOverrules.Word(role)}";
        throw contents.Place.Malformed(
            $"This list has no header, and {candidates.Count:N0} of its columns may be the "
                + $"{UnusedOverrules.Word(role)}. Give {option}={candidates[0] + 1} or {option}={candidates[1] + 1}, "
                + "or add a header."
        );
    }

    /// <summary>The column that the planner gave for a role, which then counts as applied.</summary>
    public int? Chosen(ColumnRole role)
    {
        var column = Given(role);
        if (column is not null)
        {
            log.Applied(table, role);
        }

        return column;
    }

    private int? Given(ColumnRole role)
    {
        var text = log.Column(table, role)?.ToUpperInvariant() ?? "";
        var number = text is [>= 'A' and <= 'Z'] ? text[0] - 'A' + 1 : ImpliedSites.NumberOf(text);
        return number >= 1 && number <= Math.Min(list.Width, AlphabetLength) ? (int)number - 1 : null;
    }

    /// <summary>Whether the first row has words where the next has a figure.</summary>
    private bool HeadsFigures()
    {
        if (list.Rows is not [var first, var second, ..])
        {
            return false;
        }

        var columns = first.Cells.Index().Where(cell => !BareRows.IsFigure(cell.Item) && !cell.Item.IsBlankOrDash);
        return columns.Any(cell => BareRows.IsFigure(second[cell.Index]));
    }

    private bool AreEnds(int from, int to)
    {
        var first = list.Rows[0];
        Cell[] ends = [first[from], first[to]];
        var loops = list.Sample.Count(row => row[from] == row[to]);
        if (Array.Exists(ends, end => end.IsEmpty) || 2 * loops > list.Sample.Count())
        {
            return false;
        }

        if (Array.Exists(ends, BareRows.IsFigure))
        {
            var sites = Values(from).Union(Values(to)).Count();
            var shareSites = list.Rows.Count == 1 || sites < 2 * list.Sample.Count();
            return Array.TrueForAll(ends, BareRows.IsWhole) && shareSites;
        }

        // A header is never a site, unless it is repeated whole on a new page.
        var below = list.Sample.Skip(1).ToList();
        var others = below.FindAll(row => !row.Cells.Select(NameOf).SequenceEqual(first.Cells.Select(NameOf)));
        var sitesBelow = others.SelectMany(row => new[] { row[from], row[to] }).Select(NameOf).ToHashSet();
        var recurring = Array.FindAll(ends, end => sitesBelow.Contains(NameOf(end)));
        var mayBeLetteredHeader = ends is [{ Text: "A" or "a" }, { Text: "Z" or "z" or "B" or "b" }];
        if (!mayBeLetteredHeader || Array.Exists(first.Cells, BareRows.IsFigure))
        {
            return recurring.Length > 0;
        }

        var isRepeated = others.Count < below.Count;
        return list.Width == 2 ? recurring.Contains(ends[1]) && !isRepeated : first[2].Text.StartsWith('{');
    }

    private static string NameOf(Cell cell) => SiteBook.Fold(cell.Text);

    /// <summary>Whether the first column never repeats, and the next two look like ends.</summary>
    private bool MayStartWithId()
    {
        if (list.Width < 3 || Values(0).Count < list.Sample.Count() || !AreEnds(1, 2))
        {
            return false;
        }

        var thirds = Values(2);
        var shared = thirds.Intersect(Values(1)).Count();
        return thirds.Count > 1 && 2 * shared >= thirds.Count && !list.Sample.Any(row => row[1] == row[2]);
    }

    private bool HoldsFigures(int column) =>
        2 * list.Sample.Count(row => row[column].Text is [>= '0' and <= '9' or '-' or '.', ..]) > list.Sample.Count();

    /// <summary>Weights of 1 and probabilities are no lengths.</summary>
    private bool HoldsShares(int column) => list.Sample.All(row => Numeral.Plain(row[column].Text) <= 1);

    private HashSet<string> Values(int column) => [.. list.Sample.Select(row => row[column].Text)];
}
