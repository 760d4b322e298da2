namespace Lineweave.Formats.Maps.Tracing;

/// <summary>
/// Finds the cables that run side by side all the way between two stops. One digger cuts them all, so they must not
/// be each other's backup.
/// </summary>
internal static class SharedRoutes
{
    /// <summary>How many points of each cable are held against the other.</summary>
    private const int Samples = 16;

    /// <summary>How many different routes between two stops a further cable is compared with.</summary>
    private const int MostRoutes = 8;

    /// <summary>For each stretch, the name of its risk group, or null if it runs alone.</summary>
    public static string?[] Groups(List<Stretch> stretches, double reachKm)
    {
        var groups = new string?[stretches.Count];
        var groupCount = 0;
        var bundles = Enumerable.Range(0, stretches.Count).GroupBy(i => UnorderedEnds(stretches[i]));
        foreach (var bundle in bundles)
        {
            var routes = new List<int>();
            foreach (var number in bundle)
            {
                var same = routes.FindIndex(route => RunTogether(stretches[route], stretches[number], reachKm));
                if (same >= 0)
                {
                    groups[routes[same]] ??= $"Shared route {++groupCount}";
                    groups[number] = groups[routes[same]];
                }
                else if (routes.Count < MostRoutes)
                {
                    routes.Add(number);
                }
            }
        }

        return groups;
    }

    private static (int, int) UnorderedEnds(Stretch stretch) =>
        (Math.Min(stretch.From, stretch.To), Math.Max(stretch.From, stretch.To));

    private static bool RunTogether(Stretch one, Stretch other, double reachKm) =>
        Follows(one.Points, other.Points, reachKm) && Follows(other.Points, one.Points, reachKm);

    /// <summary>The ends are left out, as they may lie on opposite sides of their stop.</summary>
    private static bool Follows(List<Waypoint> line, List<Waypoint> route, double reachKm)
    {
        var step = Math.Max(1, line.Count / Samples);
        for (var i = 1; i < line.Count - 1; i += step)
        {
            var spot = Spot.Of(line[i]);
            var legs = route.Zip(route.Skip(1), (from, to) => new Leg(from, to));
            if (!legs.Any(leg => leg.ApproachTo(spot).Km <= reachKm))
            {
                return false;
            }
        }

        return true;
    }
}
