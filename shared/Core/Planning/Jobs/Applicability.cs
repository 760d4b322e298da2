using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Stages;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>The preconditions of each algorithm.</summary>
internal static class Applicability
{
    /// <summary>Null when the algorithm applies.</summary>
    public static string? WhyNot(Algorithm algorithm, Job job) =>
        algorithm switch
        {
            Algorithm.Auto or Algorithm.Tree or Algorithm.ShortestPath or Algorithm.Search => null,
            Algorithm.Exact => ExactStage.WhyNot(job.Instance),
            Algorithm.Induced => job.Instance.Installed.Length == 0
                ? "it routes over installed line systems, and the problem has none"
                : null,
            Algorithm.CutParen or Algorithm.OptimalCut or Algorithm.GreedySwap => WhyNotRouted(job.Problem),
            Algorithm.Ring or Algorithm.RingBounded => RingStage.WhyNot(algorithm, job),
            _ => "there is no such algorithm",
        };

    private static string? WhyNotRouted(Problem problem)
    {
        var unrouted = problem
            .Carriable.Select(demand => problem.Spec.Demands[demand])
            .Where(demand => demand.Route is not { Count: > 0 })
            .ToList();
        return unrouted.Count == 0
            ? null
            : $"it needs a route for every demand, and there is none for {Wording.Some(unrouted, demand => Wording.Quote(demand.Id), 3)}";
    }
}
