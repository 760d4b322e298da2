using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Pricing;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Turns a finished plan into the design that leaves the system. Nothing leaves unverified.</summary>
internal static class DesignBuilder
{
    public static Design Build(Job job, Plan plan)
    {
        var design = Expand(job, plan, plan.Best ?? NoBypass(job.Instance));
        var violations = Verifier.Verify(job.Problem, design).Violations;
        if (violations.Count > 0)
        {
            throw new InvalidOperationException(
                $"'{design.Algorithm}' made an invalid design, which is a defect in Lineweave: {violations[0]}"
            );
        }

        return design;
    }

    private static Design Expand(Job job, Plan plan, Solution solution)
    {
        var layout = new LineLayout(job.Problem.Spec, job.Instance.Fibres, solution);
        var routes = new RoutePlan(job, solution, layout);
        List<Unserved> unserved = [.. job.Problem.Obstacles.ExplainAll(), .. CrowdedOut(job, routes)];
        var lacksFewestBackups = plan.Bound.FloorUnder(solution.Score) is not null;
        var unprotected = new MissingBackups(job, routes, lacksFewestBackups).Explain();
        var guarantee = Guarantee.For(job, plan.Bound, solution.Score, routes, unprotected);
        var live = job.Problem.Live;
        var backedUp = routes.BackedUp.Sum() + live.BackedUpUnits;
        var carried = routes.Carried.Sum() + live.Units;
        var cost = solution.Score.Cost + live.Cost;
        var summary = new Summary
        {
            CarriedUnits = carried,
            UnservedUnits = unserved.Sum(entry => entry.Units),
            ProtectedUnits = backedUp,
            UnprotectedUnits = unprotected.Sum(entry => entry.Units),
            Conversions = cost - carried - backedUp,
            LongestSectionKm = routes.LongestSectionKm,
            LeastGsnrDb = routes.LeastGsnrDb,
            PeakWavelengths = routes.PeakWavelengths,
            NoBypassCost = plan.NoBypassCost + live.NoBypassCost,
            ShortestPathCost = plan.ShortestPathCost + live.Cost,
            ShortestPathPrice = ShortestPathPrice(plan, solution.Score) + live.PriceUnder(job.Instance.Tariff),
            RoadmPrice = RoadmPrice.Of(job.Problem.Spec, layout.LineSystems, routes.Routes),
        };

        var materials = Materials.Count(job.Problem.Spec, layout.LineSystems, routes.Routes);
        var isShortestPath = job.Options.Algorithm == Algorithm.ShortestPath;
        return new Design
        {
            Cost = cost,
            LowerBound = guarantee.LowerBound,
            PriceBound = guarantee.PriceBound,
            Optimal = guarantee.IsOptimal,
            Guarantee = guarantee.Text,
            Algorithm = isShortestPath ? Algorithm.ShortestPath.Name() : solution.Algorithm,
            LineSystems = layout.LineSystems,
            Routes = routes.Routes,
            Unserved = unserved,
            Unprotected = unprotected,
            Candidates = [.. plan.Candidates.Select(candidate => WithLiveRoutes(candidate, job))],
            Summary = summary,
            Materials = materials,
            WorkOrder = Purchases.For(job.Problem.Spec, materials),
            Warnings =
            [
                .. Warnings.For(job.Instance, summary, plan),
                .. Warnings.OfGrowth(job.Problem.Spec, routes),
                .. Warnings.OfPrices(job.Problem.Spec),
            ],
            RepeatedNodesAllowed = job.Instance.AllowRepeatedNodes,
        };
    }

    private static Candidate WithLiveRoutes(Candidate candidate, Job job)
    {
        var live = job.Problem.Live;
        return candidate with
        {
            Cost = candidate.Cost + live.Cost,
            UnprotectedUnits = candidate.UnprotectedUnits + live.Unprotected.Sum(route => route.Units),
            Price = candidate.Price + live.PriceUnder(job.Instance.Tariff),
        };
    }

    /// <summary>Null unless it bought as much as the design does.</summary>
    private static double? ShortestPathPrice(Plan plan, Score score)
    {
        var shortest = plan.Candidates.FirstOrDefault(candidate =>
            candidate.Algorithm == Algorithm.ShortestPath.Name()
        );
        var carriesAsMuch = shortest?.BlockedUnits == score.BlockedUnits;
        return carriesAsMuch && shortest!.UnprotectedUnits == score.UnprotectedUnits ? shortest.Price : null;
    }

    private static IEnumerable<Unserved> CrowdedOut(Job job, RoutePlan routes)
    {
        var blocked = new BlockedUnits(job, routes.Load);
        foreach (var (index, request) in job.Instance.Requests.Index())
        {
            var missing = request.Units - routes.Carried[index];
            if (missing > 0)
            {
                yield return blocked.Explain(index, missing);
            }
        }
    }

    /// <summary>What is left when a job is stopped before it has any design.</summary>
    private static Solution NoBypass(Instance instance)
    {
        const string Name = "no-bypass";
        var joins = instance.Fibres.InstalledJoins();
        if (instance.Tariff is { } tariff)
        {
            var lit = new LitNetwork(instance.Fibres, tariff, joins);
            lit.Fill();
            return lit.AsSolution(Name);
        }

        if (!instance.MayFillFibers)
        {
            return InducedSolution.Of(Name, instance, joins);
        }

        var packing = new FibrePacking(instance, joins, Tolls.None(instance));
        packing.Fill(backupsLast: true);
        return packing.AsSolution(Name);
    }
}
