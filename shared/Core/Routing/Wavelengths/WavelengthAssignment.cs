using System.Runtime.InteropServices;

namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>Interval colouring along each line system, in ranges because a section may have 10^12 units.</summary>
/// <remarks>
/// Sections are served in the order in which they start, from the numbers 1 to the line's peak load. Those in use
/// never exceed the load at that point, so enough are always free.
/// </remarks>
internal static class WavelengthAssignment
{
    /// <summary>The wavelengths of each ride.</summary>
    /// <param name="rides">All of them.</param>
    /// <param name="tuned">Those that have their wavelengths. On any one line that is all or none.</param>
    public static WavelengthRange[][] Assign(IReadOnlyList<Ride> rides, Dictionary<int, WavelengthRange[]> tuned)
    {
        var assigned = new WavelengthRange[rides.Count][];
        foreach (var (ride, ranges) in tuned)
        {
            assigned[ride] = ranges;
        }

        var untunedByLine = new Dictionary<int, List<int>>();
        for (var ride = 0; ride < rides.Count; ride++)
        {
            if (assigned[ride] is null)
            {
                ref var onLine = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    untunedByLine,
                    rides[ride].Stretch.Line,
                    out _
                );
                onLine ??= [];
                onLine.Add(ride);
            }
        }

        var shared = new SharedRanges();
        foreach (var onLine in untunedByLine.Values)
        {
            Colour(onLine, rides, assigned, shared);
        }

        return assigned;
    }

    private static void Colour(
        List<int> onLine,
        IReadOnlyList<Ride> rides,
        WavelengthRange[][] assigned,
        SharedRanges shared
    )
    {
        var links = onLine.Max(ride => rides[ride].Stretch.To);
        var starting = EmptyLists(links + 1);
        var ending = EmptyLists(links + 1);
        var changeOfLoad = new long[links + 1];
        foreach (var ride in onLine)
        {
            var (stretch, units) = rides[ride];
            ending[stretch.To].Add(ride);
            changeOfLoad[stretch.From] += units;
            changeOfLoad[stretch.To] -= units;
        }

        // Sections that end together get neighbouring numbers, which come free as one range.
        for (var position = links; position > 0; position--)
        {
            foreach (var ride in ending[position])
            {
                starting[rides[ride].Stretch.From].Add(ride);
            }
        }

        var free = new FreeWavelengths(PeakOf(changeOfLoad));
        for (var position = 0; position < links; position++)
        {
            free.Release(ending[position].Select(ride => assigned[ride]));
            foreach (var ride in starting[position])
            {
                assigned[ride] = shared.ArrayOf(free.Take(rides[ride].Units));
            }
        }
    }

    private static List<int>[] EmptyLists(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<int>())];

    private static long PeakOf(long[] changeOfLoad)
    {
        var load = 0L;
        var peak = 0L;
        foreach (var change in changeOfLoad)
        {
            load += change;
            peak = Math.Max(peak, load);
        }

        return peak;
    }

    /// <summary>Most sections have a single range, and the same ones come up on every line.</summary>
    private sealed class SharedRanges
    {
        private readonly Dictionary<WavelengthRange, WavelengthRange[]> singles = [];

        public WavelengthRange[] ArrayOf(ReadOnlySpan<WavelengthRange> ranges)
        {
            if (ranges is not [var single])
            {
                return [.. ranges];
            }

            ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(singles, single, out _);
            known ??= [single];
            return known;
        }
    }
}
