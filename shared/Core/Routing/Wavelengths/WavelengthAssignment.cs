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

        var untuned = Enumerable.Range(0, rides.Count).Where(ride => !tuned.ContainsKey(ride));
        foreach (var onLine in untuned.GroupBy(ride => rides[ride].Stretch.Line))
        {
            var starting = onLine.ToLookup(ride => rides[ride].Stretch.From);
            var ending = onLine.ToLookup(ride => rides[ride].Stretch.To);
            var links = ending.Max(group => group.Key);

            var load = 0L;
            var peak = 0L;
            for (var position = 0; position < links; position++)
            {
                load += starting[position].Sum(ride => rides[ride].Units);
                load -= ending[position].Sum(ride => rides[ride].Units);
                peak = Math.Max(peak, load);
            }

            var free = new FreeWavelengths(peak);
            for (var position = 0; position < links; position++)
            {
                free.Release(ending[position].SelectMany(ride => assigned[ride]));

                // Sections that end together get neighbouring numbers, which come free as one range.
                foreach (var ride in starting[position].OrderByDescending(ride => rides[ride].Stretch.To))
                {
                    assigned[ride] = free.Take(rides[ride].Units);
                }
            }
        }

        return assigned;
    }
}
