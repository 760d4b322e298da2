namespace Lineweave.Core.Building;

/// <summary>Turns a finished plan into the design that leaves the system. Nothing leaves unverified.</summary>
internal static class DesignBuilder
{
    public static Design Build(Job job, Plan plan)
    {
        var (problem, instance) = (job.Problem, job.Instance);
        var solution = plan.Best ?? Solution.Of("no-bypass", instance, instance.InstalledJoins());
        var layout = new LineLayout(problem.Spec, instance, solution.Joins);
        var routes = new RoutePlan(job, solution, layout);
        var unserved = Enumerable.Range(0, problem.Spec.Demands.Count).Except(problem.Carriable)
            .Where(demand => problem.Spec.Demands[demand].Units > 0).Select(problem.Obstacles.Explain).ToList();
        var (cost, carried) = (solution.Score.Cost, routes.Carried.Sum());

        var design = new Design
        {
            Cost = cost,
            LowerBound = plan.Bound.Cost,
            Optimal = cost == plan.Bound.Cost,
            Algorithm = solution.Algorithm,
            LineSystems = layout.LineSystems,
            Routes = routes.Routes,
            Unserved = unserved,
            Guarantee = Guarantee.Describe(cost, plan.Bound),
            Candidates = plan.Candidates,
            RepeatedNodesAllowed = instance.AllowRepeatedNodes,
            Warnings = plan.SetAside == 0 ? [] : [$"{Wording.Count(plan.SetAside, "subproblem")} kept failing and had to be set aside. The design is valid, but a better one may have been missed."],
            Summary = new Summary
            {
                CarriedUnits = carried,
                UnservedUnits = unserved.Sum(entry => entry.Units),
                Conversions = cost - carried,
                LongestSectionKm = routes.LongestSectionKm,
                PeakWavelengths = routes.Load.DefaultIfEmpty().Max(),
                NoBypassCost = plan.NoBypassCost,
                ShortestPathCost = plan.ShortestPathCost,
            },
        };

        var violations = Verifier.Verify(problem, design).Violations;
        return violations.Count == 0
            ? design
            : throw new InvalidOperationException($"'{solution.Algorithm}' made an invalid design, which is a defect in Lineweave: {violations[0]}");
    }
}
