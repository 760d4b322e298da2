namespace Lineweave.Formats.Growth;

/// <summary>Finds today's demand for each of an earlier design: by a stated id, or else by its ends.</summary>
internal sealed class DemandMatching(ProblemSpec problem, HashSet<string> madeUpIds)
{
    private readonly Dictionary<OldDemand, Demand> successors = new(ReferenceEqualityComparer.Instance);
    private readonly ILookup<string, Link> linksById = problem.Links.ToLookup(link => link.Id);

    /// <returns>No entry for a demand that has gone.</returns>
    public Dictionary<OldDemand, Demand> Match(List<OldDemand> oldDemands)
    {
        var stated = problem.Demands.Where(demand => !madeUpIds.Contains(demand.Id)).ToLookup(demand => demand.Id);
        foreach (var old in oldDemands)
        {
            if (stated[old.Id].FirstOrDefault() is { } demand && Ends.Of(demand) == old.Ends)
            {
                successors[old] = demand;
            }
        }

        var candidates = problem.Demands.Where(demand => madeUpIds.Contains(demand.Id)).ToLookup(Ends.Of);
        foreach (var group in oldDemands.Where(old => !stated.Contains(old.Id)).GroupBy(old => old.Ends))
        {
            MatchBetweenTwoSites([.. group], [.. candidates[group.Key]]);
        }

        return successors;
    }

    private static bool AsksForBackup(Demand demand) => demand.Protection is Protection.Link or Protection.Node;

    /// <summary>In order if that frees nothing. Otherwise equals and then by size, which frees the fewest.</summary>
    private static List<(OldDemand Old, Demand Today)> Pairs(List<OldDemand> olds, List<Demand> demands)
    {
        List<(OldDemand Old, Demand Today)> inOrder = [.. olds.Zip(demands)];
        if (inOrder.Count == olds.Count && inOrder.TrueForAll(pair => pair.Old.Units <= pair.Today.Units))
        {
            return inOrder;
        }

        var demandsOfSize = demands.ToLookup(demand => demand.Units);
        List<(OldDemand Old, Demand Today)> equals =
        [
            .. olds.GroupBy(old => old.Units).SelectMany(size => size.Zip(demandsOfSize[size.Key])),
        ];
        var otherOlds = olds.Except(equals.Select(pair => pair.Old)).OrderByDescending(old => old.Units);
        var otherDemands = demands.Except(equals.Select(pair => pair.Today)).OrderByDescending(demand => demand.Units);
        return [.. equals, .. otherOlds.Zip(otherDemands)];
    }

    /// <summary>Like protection goes with like, before anything goes with what is left.</summary>
    private void MatchBetweenTwoSites(List<OldDemand> olds, List<Demand> free)
    {
        Pair(old => old.Routes.Any(MeetsItsBackup), demand => demand.Protection == Protection.Link);
        Pair(old => old.AskedForBackup, AsksForBackup);
        Pair(old => !old.AskedForBackup, demand => !AsksForBackup(demand));
        Pair(_ => true, _ => true);

        void Pair(Predicate<OldDemand> isOldOfKind, Predicate<Demand> isOfKind)
        {
            if (olds.Count == 0 || free.Count == 0)
            {
                return;
            }

            var taken = new HashSet<string>();
            foreach (var (old, demand) in Pairs(olds.FindAll(isOldOfKind), free.FindAll(isOfKind)))
            {
                successors[old] = demand;
                taken.Add(demand.Id);
            }

            olds.RemoveAll(successors.ContainsKey);
            free.RemoveAll(demand => taken.Contains(demand.Id));
        }
    }

    /// <summary>Such a route cannot serve a demand that is protected against the loss of a site.</summary>
    private bool MeetsItsBackup(OldRoute old)
    {
        const int SharedEnds = 2;
        return old.Route.Backup is { } backup
            && SitesOf(old.Route.Sections).Intersect(SitesOf(backup.Sections)).Count() > SharedEnds;
    }

    private IEnumerable<string> SitesOf(IReadOnlyList<Section> path)
    {
        var links = path.SelectMany(section => section.Links).SelectMany(id => linksById[id]);
        return links.SelectMany(link => new[] { link.Source, link.Target });
    }
}
