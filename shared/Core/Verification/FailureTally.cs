using System.Runtime.CompilerServices;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>Adds each route's units to the failures that hit it, so that one pass over the routes counts all.</summary>
internal sealed class FailureTally
{
    private readonly List<Counter> counters = [];
    private readonly Dictionary<string, Counter> sites = [];

    /// <summary>For each link, the failures that put it out: its own, its risk groups' and its two sites'.</summary>
    private readonly Dictionary<string, Counter[]> threats = [];

    private int routeNumber;

    public FailureTally(ProblemSpec problem)
    {
        foreach (var node in problem.Nodes)
        {
            sites[node.Id] = new Counter(FailureKind.Site, node.Id);
        }

        var groupNames = problem.Links.SelectMany(link => link.RiskGroups).Distinct();
        var groups = groupNames.Select(name => new Counter(FailureKind.RiskGroup, name)).ToList();
        var groupNamed = groups.ToDictionary(group => group.Id);
        foreach (var link in problem.Links)
        {
            var cut = new Counter(FailureKind.Link, link.Id);
            var ofGroups = link.RiskGroups.Select(name => groupNamed[name]);
            threats[link.Id] = [cut, .. ofGroups, sites[link.Source], sites[link.Target]];
            counters.Add(cut);
        }

        counters.AddRange(groups);
        counters.AddRange(problem.Nodes.Select(node => sites[node.Id]));
    }

    public IEnumerable<FailureImpact> Impacts => counters.Select(counter => counter.Impact);

    public void Add(Route route)
    {
        routeNumber++;
        CountEnd(route.Sections[0].Source, route.Units);
        CountEnd(route.Sections[^1].Target, route.Units);
        foreach (var section in route.Backup?.Sections ?? [])
        {
            MarkBackup(section);
        }

        foreach (var section in route.Sections)
        {
            CountWorking(section, route);
        }
    }

    private void CountEnd(string node, long units)
    {
        var site = sites[node];
        site.Terminating += units;
        site.LastRouteCounted = routeNumber;
    }

    private void MarkBackup(Section section)
    {
        foreach (var link in section.Links)
        {
            foreach (var failure in ThreatsTo(link))
            {
                failure.LastBackupHit = routeNumber;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountWorking(Section section, Route route)
    {
        var linkCount = section.Links.Count;
        for (var index = 0; index < linkCount; index++)
        {
            foreach (var failure in ThreatsTo(section.Links[index]))
            {
                if (failure.LastRouteCounted == routeNumber)
                {
                    continue;
                }

                failure.LastRouteCounted = routeNumber;
                var backupSurvives = route.Backup is not null && failure.LastBackupHit != routeNumber;
                if (backupSurvives)
                {
                    failure.Switched += route.Units;
                }
                else
                {
                    failure.Dropped += route.Units;
                }
            }
        }
    }

    private Counter[] ThreatsTo(string link) =>
        threats.TryGetValue(link, out var failures)
            ? failures
            : throw new ArgumentException($"The design uses link {Quote(link)}, which the problem does not have.");

    private sealed class Counter(FailureKind kind, string id)
    {
        public string Id => id;

        public long Dropped { get; set; }

        public long Switched { get; set; }

        public long Terminating { get; set; }

        /// <summary>A site or a risk group may hit a path on several links, and still counts its units once.</summary>
        public int LastRouteCounted { get; set; }

        public int LastBackupHit { get; set; }

        public FailureImpact Impact =>
            new(kind, id)
            {
                DroppedUnits = Dropped,
                SwitchedUnits = Switched,
                TerminatingUnits = Terminating,
            };
    }
}
