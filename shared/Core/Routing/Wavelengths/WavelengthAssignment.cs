namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>Interval colouring along each line system, in ranges because a section may have 10^12 units.</summary>
/// <remarks>
/// Sections are served in the order in which they start, from the numbers 1 to the line's peak load. Those in use
/// never exceed the load at that point, so enough are always free. A section gets a single range where one fits.
/// </remarks>
internal static class WavelengthAssignment
{
    public static WavelengthRange[][] Assign(IReadOnlyList<(Stretch Stretch, long Units)> sections)
    {
        var assigned = new WavelengthRange[sections.Count][];
        foreach (var onLine in Enumerable.Range(0, sections.Count).GroupBy(i => sections[i].Stretch.Line))
        {
            var starting = onLine.ToLookup(i => sections[i].Stretch.From);
            var ending = onLine.ToLookup(i => sections[i].Stretch.To);
            var positions = Enumerable.Range(0, ending.Max(group => group.Key));
            var load = 0L;
            var peak = positions.Max(at =>
                load += starting[at].Sum(i => sections[i].Units) - ending[at].Sum(i => sections[i].Units)
            );

            List<WavelengthRange> free = [new(1, peak)];
            foreach (var at in positions)
            {
                free = Merge(free.Concat(ending[at].SelectMany(i => assigned[i])));

                // Sections that end together get neighbouring numbers, which come free as one range.
                foreach (var i in starting[at].OrderByDescending(i => sections[i].Stretch.To))
                {
                    assigned[i] = Take(free, sections[i].Units);
                }
            }
        }

        return assigned;
    }

    private static List<WavelengthRange> Merge(IEnumerable<WavelengthRange> ranges)
    {
        var merged = new List<WavelengthRange>();
        foreach (var range in ranges.OrderBy(range => range.First))
        {
            if (merged.Count > 0 && merged[^1].First + merged[^1].Count == range.First)
            {
                merged[^1] = merged[^1] with { Count = merged[^1].Count + range.Count };
            }
            else
            {
                merged.Add(range);
            }
        }

        return merged;
    }

    private static WavelengthRange[] Take(List<WavelengthRange> free, long units)
    {
        var taken = new List<WavelengthRange>(1);
        while (units > 0)
        {
            // The first range that holds the rest, or else the widest.
            var choice = 0;
            for (var i = 1; i < free.Count && free[choice].Count < units; i++)
            {
                choice = free[i].Count > free[choice].Count ? i : choice;
            }

            var (range, count) = (free[choice], Math.Min(units, free[choice].Count));
            taken.Add(range with { Count = count });
            units -= count;
            if (count == range.Count)
            {
                free.RemoveAt(choice);
            }
            else
            {
                free[choice] = new WavelengthRange(range.First + count, range.Count - count);
            }
        }

        taken.Sort((a, b) => a.First.CompareTo(b.First));
        return [.. taken];
    }
}
