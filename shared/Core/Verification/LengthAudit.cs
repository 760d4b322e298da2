using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>
/// Checks each new path against its demand's length limit, and each new working path against the stretch.
/// </summary>
internal sealed class LengthAudit
{
    private readonly Audit audit;

    private LengthAudit(Audit audit) => this.audit = audit;

    /// <summary>For each node, its links that a section may use.</summary>
    private ILookup<string, (string Far, double Km)> Neighbors =>
        field ??= (
            from link in audit.Problem.Links
            where audit.Light.Crosses(link)
            from ends in new[] { (Near: link.Source, Far: link.Target), (Near: link.Target, Far: link.Source) }
            select (ends.Near, ends.Far, Km: link.LengthKm ?? 0)
        ).ToLookup(step => step.Near, step => (step.Far, step.Km));

    public static void Check(Audit audit)
    {
        var lengths = new LengthAudit(audit);
        lengths.CheckMaxKm();
        if (audit.Problem.Limits.MaxStretch is { } stretch)
        {
            lengths.CheckStretch(stretch);
        }
    }

    private void CheckMaxKm()
    {
        foreach (var (field, route, demand) in audit.NewRoutes.Where(entry => entry.Demand.MaxKm is not null))
        {
            CheckPath(field, "route", route.Sections);
            CheckPath($"{field}.backup", "backup", route.Backup?.Sections ?? []);

            void CheckPath(string pathField, string noun, IReadOnlyList<Section> path)
            {
                var km = KmOf(path);
                if (km > demand.MaxKm + Audit.SlackKm)
                {
                    var message =
                        $"The {noun} of demand {Quote(demand.Id)} is {km:0.###} km long; its maxKm is {demand.MaxKm}.";
                    audit.Report(pathField, "PAST_MAX_KM", message);
                }
            }
        }
    }

    private void CheckStretch(double stretch)
    {
        var chosen = audit.NewRoutes.Where(entry => entry.Demand.Route is not { Count: > 0 });
        foreach (var fromOneSource in chosen.GroupBy(entry => entry.Demand.Source))
        {
            var shortestKm = DistancesFrom(fromOneSource.Key);
            foreach (var (field, route, demand) in fromOneSource)
            {
                var km = KmOf(route.Sections);
                if (shortestKm.TryGetValue(demand.Target, out var least) && km > (stretch * least) + Audit.SlackKm)
                {
                    audit.Report(
                        field,
                        "PAST_MAX_STRETCH",
                        $"The route of demand {Quote(demand.Id)} is {km:0.###} km long; "
                            + $"the limit is {stretch} times its shortest path of {least:0.###} km."
                    );
                }
            }
        }
    }

    private double KmOf(IReadOnlyList<Section> path) => audit.LinksOf(path).Sum(link => link.LengthKm ?? 0);

    private Dictionary<string, double> DistancesFrom(string source)
    {
        var settled = new Dictionary<string, double>();
        var waiting = new PriorityQueue<string, double>([(source, 0)]);
        while (waiting.TryDequeue(out var node, out var km))
        {
            if (settled.TryAdd(node, km))
            {
                var onward = Neighbors[node].Where(step => !settled.ContainsKey(step.Far));
                waiting.EnqueueRange(onward.Select(step => (step.Far, km + step.Km)));
            }
        }

        return settled;
    }
}
