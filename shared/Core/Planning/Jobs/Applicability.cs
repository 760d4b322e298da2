using System.Numerics;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Methods.Integer;
using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>The preconditions of each algorithm.</summary>
internal static class Applicability
{
    /// <summary>The work that a ring's enumeration may take when it was asked for by name.</summary>
    private const double RingSecondsWhenAsked = 300;

    /// <summary>The same when it is only one of several algorithms.</summary>
    private const double RingSecondsUnasked = 0.2;

    private const int MostDemandsNamed = 3;

    /// <summary>Null when the algorithm applies.</summary>
    public static string? WhyNot(Algorithm algorithm, Job job) =>
        algorithm switch
        {
            Algorithm.Auto or Algorithm.ShortestPath or Algorithm.Search => null,
            Algorithm.Exact => WhyNotExact(job.Instance),
            _ when job.Instance.Tariff is not null => "it counts sections, and knows no prices; use 'search'",
            Algorithm.Tree => null,
            Algorithm.Induced => WhyNotInduced(job.Instance),
            Algorithm.CutParen or Algorithm.OptimalCut or Algorithm.GreedySwap => WhyNotRouted(job.Problem),
            Algorithm.Ring or Algorithm.RingBounded => WhyNotRing(algorithm, job),
            _ => "there is no such algorithm",
        };

    private static string? WhyNotExact(Instance instance)
    {
        if (instance.Tariff is not null || (instance.HasConstraints && !instance.LinesAreGiven))
        {
            const string TooLarge =
                "with backups, limits on a path's length or prices it lists every line system and route, "
                + "and this network has too many; use 'search'";
            return Choices.Within(instance, SolveWhole.MostSize) is null ? TooLarge : null;
        }

        if (instance.RoutesAreGiven || instance.LinesAreGiven || DecisionTree.Exists(instance))
        {
            return null;
        }

        return "it chooses both routes and line systems only on rings and on networks of up to "
            + $"{DecisionTree.MostNodes} nodes; use 'search'";
    }

    private static string? WhyNotInduced(Instance instance) =>
        instance.Installed.Length == 0 ? "it routes over installed line systems, and the problem has none" : null;

    private static string? WhyNotRouted(Problem problem)
    {
        if (problem.Instance.HasProtection)
        {
            return "it fits line systems to given routes, and cannot choose their backups; use 'search'";
        }

        var demands = problem.Carriable.Select(demand => problem.Spec.Demands[demand]);
        var unrouted = demands.Where(demand => demand.Route is not { Count: > 0 }).ToList();
        if (unrouted.Count == 0)
        {
            return null;
        }

        var names = Wording.Some(unrouted, demand => Wording.Quote(demand.Id), MostDemandsNamed);
        return $"it needs a route for every demand, and there is none for {names}";
    }

    private static string? WhyNotRing(Algorithm algorithm, Job job)
    {
        var (ring, whyNot) = Ring.Recognise(job.Instance);
        if (ring is null)
        {
            return whyNot;
        }

        var enumeration = ring.For(algorithm);
        var seconds = job.Options.Algorithm == algorithm ? RingSecondsWhenAsked : RingSecondsUnasked;
        var affordable = new BigInteger(seconds * Allowance.WorkPerSecond / enumeration.WorkPerBranch(ring));
        var branches = enumeration.Branches;
        if (branches <= affordable)
        {
            return null;
        }

        var count = branches > long.MaxValue ? $"over 10^{(int)BigInteger.Log10(branches)}" : $"{branches:N0}";
        return $"its enumeration has {count} branches, and only {affordable:N0} can be finished "
            + "on a ring of this size; use 'exact'";
    }
}
