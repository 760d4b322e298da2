using Lineweave.Core.Methods.Trees;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Chooses the first subproblems of a job.</summary>
internal static class Portfolio
{
    /// <summary>The roots that are tried when the tree is the design that was asked for.</summary>
    private const int RootsWhenAsked = 60;

    /// <summary>The roots that are tried when the tree only starts the search.</summary>
    private const int RootsUnasked = 4;

    /// <summary>Where routing takes more steps than this, fewer roots are tried in proportion.</summary>
    private const long StepsPerRoot = 1_000_000;

    private const int RootsPerSubproblem = 15;

    // What the integer program for given routes may take.
    private const double MostExactSeconds = 30;
    private const double ExactSecondsPerEffort = 0.5;
    private const double ExactShareOfTimeLimit = 0.5;

    // What the bound on the price may take.
    private const double MostPriceBoundSeconds = 2;
    private const double PriceBoundShareOfTimeLimit = 0.1;

    public static IReadOnlyList<Subproblem> For(Job job)
    {
        if (job.Instance.Tariff is not null)
        {
            return [new BoundPrice(PriceBoundAllowance(job.Options)), new LightShortest(), new Survey()];
        }

        var designs = Designs(job);
        if (job.Instance.RoutesAreGiven)
        {
            // There is no other routing to compare with.
            return [.. designs, new Survey()];
        }

        var takesAnyDesign = job.Options.Algorithm is Algorithm.Auto or Algorithm.Search or Algorithm.Exact;
        var competes =
            (takesAnyDesign || job.Options.Algorithm == Algorithm.ShortestPath) && !job.Instance.LinesAreGiven;
        return [new RouteShortest(competes), new Survey(), .. designs];
    }

    private static IEnumerable<Subproblem> Designs(Job job)
    {
        var instance = job.Instance;
        var algorithm = job.Options.Algorithm;
        return algorithm switch
        {
            Algorithm.Induced => [Induced(instance)],
            Algorithm.Tree => Trees(instance, RootsWhenAsked),
            Algorithm.Ring or Algorithm.RingBounded => [],
            Algorithm.CutParen or Algorithm.OptimalCut or Algorithm.GreedySwap =>
            [
                new DecomposeRoutes(algorithm, Allowance: default),
            ],
            _ when instance.LinesAreGiven => [Induced(instance)],
            _ when instance.RoutesAreGiven => [new DecomposeRoutes(algorithm, ExactAllowance(job.Options))],

            // A tree has no second way round, so it makes a poor start, and routing over it takes long.
            _ when instance.HasConstraints => [],
            _ when instance.AllowRepeatedNodes => [new LaySpanningLine(), .. Trees(instance, RootsUnasked)],
            _ => Trees(instance, RootsUnasked),
        };
    }

    private static Allowance PriceBoundAllowance(SolveOptions options)
    {
        var ofTimeLimit = PriceBoundShareOfTimeLimit * options.TimeLimit?.TotalSeconds;
        return new Allowance(Math.Min(ofTimeLimit ?? double.MaxValue, MostPriceBoundSeconds), ofTimeLimit is not null);
    }

    private static Allowance ExactAllowance(SolveOptions options)
    {
        if (options.TimeLimit is { } limit)
        {
            return new Allowance(Math.Min(ExactShareOfTimeLimit * limit.TotalSeconds, MostExactSeconds), IsTimed: true);
        }

        var seconds = options.Algorithm == Algorithm.Exact ? MostExactSeconds : ExactSecondsPerEffort * options.Effort;
        return new Allowance(Math.Min(seconds, MostExactSeconds), IsTimed: false);
    }

    private static InduceRoutes Induced(Instance instance) => new(Algorithm.Induced.Name(), instance.InstalledJoins());

    private static IEnumerable<Subproblem> Trees(Instance instance, int mostRoots)
    {
        var affordable = mostRoots * StepsPerRoot / (instance.RoutingSteps + instance.ConstrainedRoutingSteps + 1);
        var rootCount = Math.Min((int)Math.Clamp(affordable, 1, mostRoots), instance.Network.NodeCount);
        for (var first = 0; first < rootCount; first += RootsPerSubproblem)
        {
            var count = Math.Min(RootsPerSubproblem, rootCount - first);
            foreach (var weight in Enum.GetValues<TreeWeight>())
            {
                yield return new GrowTrees(first, count, weight);
            }
        }
    }
}
