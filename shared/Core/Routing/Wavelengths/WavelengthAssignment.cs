namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>Interval colouring along each line system, in ranges because a section may have 10^12 units.</summary>
/// <remarks>
/// Sections are served in the order in which they start, from the numbers 1 to the line's peak load. Those in use
/// never exceed the load at that point, so enough are always free.
/// </remarks>
internal static class WavelengthAssignment
{
    /// <summary>The wavelengths of each ride.</summary>
    public static WavelengthRange[][] Assign(IReadOnlyList<Ride> rides)
    {
        var assigned = new WavelengthRange[rides.Count][];
        foreach (var onLine in Enumerable.Range(0, rides.Count).GroupBy(ride => rides[ride].Stretch.Line))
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
