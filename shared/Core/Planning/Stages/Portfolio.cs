using Lineweave.Core.Methods.Trees;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Chooses the first subproblems of a job.</summary>
internal static class Portfolio
{
    public static IEnumerable<Subproblem> For(Job job)
    {
        var (instance, algorithm) = (job.Instance, job.Options.Algorithm);
        IEnumerable<Subproblem> designs = algorithm switch
        {
            Algorithm.Induced => [Induced(instance)],
            Algorithm.Tree => Trees(instance, mostRoots: 60),
            Algorithm.Ring or Algorithm.RingBounded => [],
            Algorithm.CutParen or Algorithm.OptimalCut or Algorithm.GreedySwap =>
            [
                new DecomposeRoutes(algorithm, default),
            ],
            _ when instance.LinesAreGiven => [Induced(instance)],
            _ when instance.RoutesAreGiven => [new DecomposeRoutes(algorithm, ExactAllowance(job.Options))],
            _ when instance.AllowRepeatedNodes => [new LaySpanningLine(), .. Trees(instance, mostRoots: 4)],
            _ => Trees(instance, mostRoots: 4),
        };

        // With every route given there is no other routing to compare with.
        var competes = algorithm is Algorithm.Auto or Algorithm.Search or Algorithm.Exact && !instance.LinesAreGiven;
        return instance.RoutesAreGiven
            ? [.. designs, new Survey()]
            : [new RouteShortest(competes), new Survey(), .. designs];
    }

    private static Allowance ExactAllowance(SolveOptions options)
    {
        const double MostSeconds = 30;
        var seconds =
            options.TimeLimit?.TotalSeconds / 2
            ?? (options.Algorithm == Algorithm.Exact ? MostSeconds : 0.5 * options.Effort);
        return new Allowance(Math.Min(seconds, MostSeconds), IsTimed: options.TimeLimit is not null);
    }

    private static InduceRoutes Induced(Instance instance) => new(Algorithm.Induced.Name(), instance.InstalledJoins());

    private static IEnumerable<Subproblem> Trees(Instance instance, int mostRoots)
    {
        const long WorkPerRoot = 1_000_000;
        const int RootsPerSubproblem = 15;
        var affordable = Math.Clamp(mostRoots * WorkPerRoot / (instance.RoutingSteps + 1), 1, mostRoots);
        var roots = Enumerable.Range(0, Math.Min((int)affordable, instance.Network.NodeCount));
        return from batch in roots.Chunk(RootsPerSubproblem)
            from weight in Enum.GetValues<TreeWeight>()
            select new GrowTrees(batch[0], batch.Length, weight);
    }
}
