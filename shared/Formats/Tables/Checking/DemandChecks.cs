namespace Lineweave.Formats.Tables.Checking;

/// <summary>Holds the rows of a list of demands against each other.</summary>
internal static class DemandChecks
{
    /// <summary>A demand is duplex, so a list that gives both directions may ask for twice what was meant.</summary>
    public static void Run(FileContents contents)
    {
        var directions = new HashSet<(string, string, Protection?, double?)>();
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var count = 0;
        Traffic? first = null;
        foreach (var entry in contents.Traffic.Where(entry => entry is { IsMatrixEntry: false, Amount: > 0 }))
        {
            var from = FirstSpelling(entry.From);
            var to = FirstSpelling(entry.To);
            var isNew = from != to && directions.Add((from, to, entry.Protection, entry.MaxKm));
            if (isNew && directions.Contains((to, from, entry.Protection, entry.MaxKm)))
            {
                first ??= entry;
                count++;
            }
        }

        if (first is not null)
        {
            contents.Findings.Note(
                count,
                "pair",
                $"Counted both directions of {{0}} of sites, such as {Quote(first.To)} to {Quote(first.From)} and "
                    + $"{Quote(first.From)} to {Quote(first.To)} ({first.Place}). "
                    + "Each row is a duplex demand: delete one if they are the same."
            );
        }

        string FirstSpelling(string name) => spellings.TryAdd(name, name) ? name : spellings[name];
    }
}
