using Lineweave.Core.Methods.Counting;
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
        return violations.Count == 0
            ? design
            : throw new InvalidOperationException(
                $"'{design.Algorithm}' made an invalid design, which is a defect in Lineweave: {violations[0]}"
            );
    }

    private static Design Expand(Job job, Plan plan, Solution solution)
    {
        var layout = new LineLayout(job.Problem.Spec, job.Instance, solution.Joins);
        var routes = new RoutePlan(job, solution, layout);
        var unserved = Unserved(job, routes).ToList();
        var guarantee = Guarantee.For(job, plan.Bound, solution.Score, routes.Carried);
        var summary = new Summary
        {
            CarriedUnits = routes.Carried.Sum(),
            UnservedUnits = unserved.Sum(entry => entry.Units),
            Conversions = solution.Score.Cost - routes.Carried.Sum(),
            LongestSectionKm = routes.LongestSectionKm,
            PeakWavelengths = routes.Load.DefaultIfEmpty().Max(),
            NoBypassCost = plan.NoBypassCost,
            ShortestPathCost = plan.ShortestPathCost,
        };

        return new Design
        {
            Cost = solution.Score.Cost,
            LowerBound = guarantee.LowerBound,
            Optimal = guarantee.IsOptimal,
            Guarantee = guarantee.Text,
            Algorithm =
                job.Options.Algorithm == Algorithm.ShortestPath ? Algorithm.ShortestPath.Name() : solution.Algorithm,
            LineSystems = layout.LineSystems,
            Routes = routes.Routes,
            Unserved = unserved,
            Candidates = plan.Candidates,
            Summary = summary,
            Materials = Materials.Count(job.Problem.Spec, layout.LineSystems, routes.Routes),
            Warnings = [.. Warnings.For(job.Instance.Limits, summary, plan)],
            RepeatedNodesAllowed = job.Instance.AllowRepeatedNodes,
        };
    }

    private static IEnumerable<Unserved> Unserved(Job job, RoutePlan routes)
    {
        var (problem, blocked) = (job.Problem, new BlockedUnits(job, routes.Load));
        var cutOff = Enumerable
            .Range(0, problem.Spec.Demands.Count)
            .Except(problem.Carriable)
            .Where(demand => problem.Spec.Demands[demand].Units > 0);
        var crowdedOut = job
            .Instance.Requests.Zip(routes.Carried, (request, carried) => request.Units - carried)
            .Index()
            .Where(left => left.Item > 0);
        return cutOff
            .Select(problem.Obstacles.Explain)
            .Concat(crowdedOut.Select(left => blocked.Explain(left.Index, left.Item)));
    }

    /// <summary>What is left when a job is stopped before it has any design.</summary>
    private static Solution NoBypass(Instance instance)
    {
        const string Name = "no-bypass";
        var joins = instance.InstalledJoins();
        if (instance.Units <= instance.Capacity)
        {
            return InducedSolution.Of(Name, instance, joins);
        }

        var packing = new FibrePacking(instance, joins);
        packing.Fill(new double[instance.Network.LinkCount]);
        return packing.AsSolution(Name);
    }
}
