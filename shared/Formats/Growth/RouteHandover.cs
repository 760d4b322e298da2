namespace Lineweave.Formats.Growth;

/// <summary>Parts an earlier design's routes into those that stay live and those that are freed.</summary>
internal sealed class RouteHandover(OwnInstallation own)
{
    private int goneDemands;
    private int shrunkDemands;
    private long freedUnits;
    private long freedBackups;

    public List<OldRoute> Live { get; } = [];

    public List<OldRoute> Freed { get; } = [];

    /// <summary>Null if nothing was freed.</summary>
    public string? Note
    {
        get
        {
            var parts = new List<string>();
            if (freedUnits > 0)
            {
                var demands = Count(goneDemands + shrunkDemands, "demand");
                parts.Add(
                    $"{Count(freedUnits, "unit")} of {demands} ({goneDemands:N0} gone, {shrunkDemands:N0} shrunk)"
                );
            }

            if (freedBackups > 0)
            {
                parts.Add($"the backups of {Count(freedBackups, "unit")} whose protection is now none");
            }

            return parts.Count == 0 ? null : $"Freed {string.Join(", and ", parts)}.";
        }
    }

    public void Free(OldDemand gone)
    {
        goneDemands++;
        freedUnits += gone.Units;
        Freed.AddRange(gone.Routes);
    }

    public void HandOver(OldDemand old, Demand demand)
    {
        var room = Math.Max(0, demand.Units);
        if (old.Units > room)
        {
            shrunkDemands++;
            freedUnits += old.Units - room;
        }

        var renamed = old.Routes.Select(entry =>
            entry with
            {
                Route = entry.Route.StartingAt(demand.Source) with { Demand = demand.Id },
            }
        );
        foreach (var entry in BestFirst(renamed))
        {
            var route = entry.Route;
            var kept = Math.Min(room, route.Units);
            room -= kept;
            if (kept > 0)
            {
                Keep(entry with { Route = route.Part(skipped: 0, kept) }, demand);
            }

            if (kept < route.Units)
            {
                Freed.Add(entry with { Route = route.Part(skipped: kept, route.Units - kept) });
            }
        }
    }

    private IEnumerable<OldRoute> BestFirst(IEnumerable<OldRoute> routes) =>
        routes
            .OrderByDescending(entry => own.Has(entry.Route))
            .ThenByDescending(entry => entry.Route.Backup is not null)
            .ThenBy(entry => entry.Route.AllSections().Count())
            .ThenBy(entry => entry.Route.LengthKm);

    /// <summary>Only an outright "none" takes a backup away. A forgotten option must not.</summary>
    private void Keep(OldRoute entry, Demand demand)
    {
        var route = entry.Route;
        if (route.Backup is not { } backup || demand.Protection != Protection.None)
        {
            Live.Add(entry);
            return;
        }

        freedBackups += route.Units;
        var backupAlone = new Route(route.Demand, route.Units, backup.Sections) { LengthKm = backup.LengthKm };
        Live.Add(entry with { Route = route with { Backup = null } });
        Freed.Add(entry with { Route = backupAlone });
    }
}
