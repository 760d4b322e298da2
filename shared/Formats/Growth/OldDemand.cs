namespace Lineweave.Formats.Growth;

/// <summary>A route with today's link ids, and its place among the earlier design's routes.</summary>
internal sealed record OldRoute(Route Route, int Index);

/// <summary>A demand as far as an earlier design shows it.</summary>
/// <param name="Id">What the design calls it.</param>
/// <param name="Ends">Those of its routes.</param>
/// <param name="Routes">At least one.</param>
/// <param name="AskedForBackup">It has a backup, or the design lists it as unprotected.</param>
internal sealed record OldDemand(string Id, Ends Ends, IReadOnlyList<OldRoute> Routes, bool AskedForBackup)
{
    public long Units { get; } = Routes.Sum(old => old.Route.Units);

    public static List<OldDemand> AllOf(Design design, Dictionary<string, Link> linkOfOldId)
    {
        var unprotected = design.Unprotected.Select(entry => entry.Demand).ToHashSet();
        var routes = design.Routes.Select((route, index) => new OldRoute(route.WithLinkIds(linkOfOldId), index));
        var demands = new List<OldDemand>();
        foreach (var group in routes.GroupBy(old => (old.Route.Demand, Ends: Ends.Of(old.Route))))
        {
            var id = group.Key.Demand;
            var askedForBackup = unprotected.Contains(id) || group.Any(old => old.Route.Backup is not null);
            demands.Add(new OldDemand(id, group.Key.Ends, [.. group], askedForBackup));
        }

        return demands;
    }
}
