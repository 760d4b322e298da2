using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>The two columns that name the ends of each link or demand.</summary>
internal sealed record EndColumns(int From, int To)
{
    /// <summary>Chooses by the headings, then by what the cells hold.</summary>
    /// <param name="listedSites">The folded names of the sites that the file lists, if it does.</param>
    public static EndColumns Of(Table table, TableRole kind, Overrules overrules, HashSet<string> listedSites)
    {
        var from = ColumnOverrules.Find(table, kind, ColumnRole.From, overrules);
        var to = ColumnOverrules.Find(table, kind, ColumnRole.To, overrules);
        if (from >= 0 && to >= 0)
        {
            return new EndColumns(from.Value, to.Value);
        }

        var pairs = Likeliest(table, listedSites, from, to);
        if (pairs.Count == 0 && kind == TableRole.Demands && (from, to) is (null, null))
        {
            pairs = NameColumns.OnlyTwo(table);
        }

        if (pairs.Count == 0)
        {
            var options = $"{Placeholder(kind, ColumnRole.From)} {Placeholder(kind, ColumnRole.To)}";
            throw table.Header.Place.Malformed($"Expected two columns that name the ends. Name them with {options}.");
        }

        var first = pairs[0];
        if (!pairs.TrueForAll(pair => NameTheSameSites(table, first, pair)))
        {
            var doubt = "Several pairs of columns could name the ends, and they differ.";
            throw Choices.Between(table.Header.Place, doubt, pairs.Select(pair => pair.Options(table, kind)));
        }

        return first;
    }

    /// <summary>The likeliest columns, with no refusal. Null if none seem to name ends.</summary>
    public static EndColumns? Guess(Table table) => Likeliest(table, [], from: null, to: null).FirstOrDefault();

    public void Take(Table table)
    {
        table.Take(From);
        table.Take(To);
    }

    public string Describe(Table table) =>
        this == table.JoinedEnds
            ? $"both ends in {table.NameOf(From)}"
            : $"ends in {table.NameOf(From)} and {table.NameOf(To)}";

    private static List<EndColumns> Likeliest(Table table, HashSet<string> listedSites, int? from, int? to)
    {
        if (from < 0 || to < 0)
        {
            return [];
        }

        if (table.JoinedEnds is { } joined)
        {
            return [joined];
        }

        // Under "Start" and "End" there may be the dates of a lease.
        var pairs = EndPair.In(table.Header, EndHeading.Of);
        var areMisleading = !pairs.Exists(pair => HoldsNames(table, pair.From) && HoldsNames(table, pair.To));
        if (areMisleading && (from, to) is (null, null) && NameColumns.Meeting(table) is { Count: > 0 } meeting)
        {
            return meeting;
        }

        if (pairs.Count > 1)
        {
            pairs = Preferring(pairs, pair => pair.From == from || pair.To == to);
            pairs = Preferring(pairs, pair => HoldsNames(table, pair.From) && HoldsNames(table, pair.To));
            pairs = Preferring(pairs, pair => HoldsListed(table, pair.From) && HoldsListed(table, pair.To));
            pairs = Preferring(pairs, pair => pair.IsCouple);
            pairs = Rivals.Best(pairs, pair => pair.FromHeading.Fit);
            pairs = Preferring(pairs, pair => ShareNames(table, pair));
        }

        var ordered = pairs.OrderBy(pair => pair.FromHeading.Preference).ThenBy(pair => NounPreference(pair));
        var columns = ordered.Select(pair => new EndColumns(from ?? pair.From, to ?? pair.To));
        return [.. columns.Where(ends => ends.From != ends.To).Distinct()];

        bool HoldsListed(Table table, int column) =>
            table.Sample(column).Exists(cell => listedSites.Contains(SiteBook.Fold(cell.Text)));
    }

    private static int NounPreference(EndPair pair) =>
        Array.IndexOf(["", "node", "site", "city", "id", "name"], pair.FromHeading.Noun) is >= 0 and var rank
            ? rank
            : int.MaxValue;

    /// <summary>Those that pass the test, or all if none does.</summary>
    private static List<EndPair> Preferring(List<EndPair> pairs, Predicate<EndPair> test) =>
        pairs.Count > 1 && pairs.FindAll(test) is { Count: > 0 } passed ? passed : pairs;

    private static bool HoldsNames(Table table, int column)
    {
        var cells = table.Sample(column);
        return cells.Count(cell => !cell.IsDate) * 2 > cells.Count;
    }

    /// <summary>In a network, some site that starts a link also ends one.</summary>
    private static bool ShareNames(Table table, EndPair pair)
    {
        var starts = table.Sample(pair.From).Select(cell => cell.Text);
        return starts.Intersect(table.Sample(pair.To).Select(cell => cell.Text)).Any();
    }

    /// <summary>Whether each name in the one pair always goes with the same name in the other.</summary>
    private static bool NameTheSameSites(Table table, EndColumns one, EndColumns other)
    {
        if (one == other)
        {
            return true;
        }

        var matches = table
            .Below.Where(row => !row[one.From].IsEmpty && !row[one.To].IsEmpty)
            .SelectMany(row => new[] { (row[one.From], row[other.From]), (row[one.To], row[other.To]) })
            .Select(cells => (Own: cells.Item1.Text, Rival: cells.Item2.Text))
            .ToHashSet();
        return matches.DistinctBy(match => match.Own).Count() == matches.Count
            && matches.DistinctBy(match => match.Rival).Count() == matches.Count;
    }

    private static string Placeholder(TableRole kind, ColumnRole role) => Choices.ColumnOption(kind, role, "HEADER");

    private string Options(Table table, TableRole kind) =>
        Choices.ColumnOption(table, kind, ColumnRole.From, From)
        + $" {Choices.ColumnOption(table, kind, ColumnRole.To, To)}";
}
