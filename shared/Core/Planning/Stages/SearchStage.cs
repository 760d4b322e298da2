using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>The joint search over line systems and routes, until so much of the budget is used or the best design is proven.</summary>
/// <remarks>
/// Where a whole annealing run fits into a round, it breeds a pool of designs. Where it does not, all subproblems
/// cool one design, each in its own region. Once fibres are seen to be scarce, it searches under tolls.
/// </remarks>
internal sealed class SearchStage(double until, bool isQuick = false) : IStage
{
    private const string Phase = "searching";
    private const double LongestRound = 2;
    private const int FewestSweeps = 20;
    private const int Rounds = 10;
    private const int RoundsInRegions = 40;
    private const int AmpleSweeps = 100;
    private const double FoundingShare = 0.29;
    private const double AmpleFoundingShare = 0.49;

    public static bool IsWanted(Job job, Plan plan) =>
        plan.Best is not null
        && !job.Instance.LinesAreGiven
        && job.Instance.TurnCount > 0
        && job.Options.Algorithm is Algorithm.Auto or Algorithm.Search or Algorithm.Exact or Algorithm.ShortestPath;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (!IsWanted(job, plan) || plan.IsProven)
        {
            return Round.Over(plan);
        }

        var budget = new Budget(job, plan, pace);
        var sweeps = budget.Seconds * budget.Width * Allowance.WorkPerSecond / Annealer.WorkPerSweep(job.Instance);
        var drafts = outcomes.Select(outcome => outcome.Drafts).Where(found => found.Count > 0).ToList();
        var round =
            FewestSweeps * Annealer.WorkPerSweep(job.Instance) > LongestRound * Allowance.WorkPerSecond
            && job.Instance.Network.NodeCount > CapacitySearch.MostNodes
                ? CoolInRegions(job, plan, budget, drafts)
                : Breed(
                    job,
                    drafts.Count > 0
                        ? plan with
                        {
                            Pool = [.. drafts.SelectMany(found => found).OrderBy(draft => draft.Cost)],
                        }
                        : plan,
                    budget,
                    sweeps
                );
        return round.Work.Count > 0
            ? round
            : new Round(round.Plan with { Waiting = [] }, round.Plan.Waiting, "routing within capacity");
    }

    /// <summary>Rerouting has made the best design, or has spoilt a better one.</summary>
    private static bool IsCrowded(Job job, Plan plan) =>
        job.Instance.Units > job.Instance.Capacity
        && (plan.Best!.Flows is not null || plan.Pool.Any(draft => draft.Cost < plan.Best.Score.Cost));

    /// <summary>About what a move stakes, which is the scale of every temperature.</summary>
    private static double CostPerNode(Job job, Plan plan) =>
        Math.Max(1.0, plan.Best!.Score.Cost) / job.Instance.Network.NodeCount;

    /// <summary>The length of the next of some equal rounds that end together with the stage, or 0 if too little is left.</summary>
    private static double RoundSeconds(Budget budget, double until, double wanted) =>
        budget.SecondsUntil(until) is var left && left < 0.2 * wanted
            ? 0
            : left / Math.Max(1, Math.Round(left / wanted));

    private Round Breed(Job job, Plan plan, Budget budget, double sweeps)
    {
        var isTolled = IsCrowded(job, plan) && job.Instance.Network.NodeCount <= CapacitySearch.MostNodes;
        var wanted = Math.Min(LongestRound, budget.Seconds / (isTolled ? 4 : Rounds));
        var seconds = Math.Min(
            RoundSeconds(budget, until, wanted),
            isQuick ? budget.DefaultCoreSeconds / 2 : wanted * 2
        );
        if (seconds == 0 || (isQuick && plan.StageRounds > 0))
        {
            return Round.Over(plan);
        }

        if (isTolled)
        {
            var cooling = Cooling.From(0.4 * CostPerNode(job, plan), by: 20) with { Cycles = 1 + (int)(2 * seconds) };
            return budget.Grant(plan, seconds, Phase, (index, allowance) =>
                new SearchUnderTolls(plan.Best!, cooling, budget.SeedFor(index), allowance)
            );
        }

        // The pool is founded early on, and then shrinks, so that the effort gathers on the best designs.
        // With an ample budget it would converge long before the end, and more founders are worth more.
        var sweepsPerFounder = Recipe.For(job.Instance.Network).SweepsPerFounder(sweeps);
        var isFounding =
            budget.FractionUsed < (sweepsPerFounder < AmpleSweeps ? FoundingShare : AmpleFoundingShare)
            || plan.Pool.Count == 0;
        var kept = (int)Math.Ceiling(BreedDesigns.PoolSize * (1 - budget.FractionUsed));
        Draft[] pool =
        [
            .. plan.Pool.DistinctBy(draft => draft.Cost).Take(isFounding ? BreedDesigns.PoolSize : Math.Max(kept, 2)),
        ];
        return budget.Grant(plan, seconds, Phase, (index, allowance) =>
            new BreedDesigns(
                plan.Best!.Joins,
                pool,
                Own:
                [
                    .. Enumerable
                        .Range(0, Math.Max(pool.Length, isFounding ? 0 : budget.Width))
                        .Where(i => i % budget.Width == index)
                        .Select(i => i % pool.Length),
                ],
                isFounding ? sweepsPerFounder : 0,
                CostPerNode(job, plan),
                plan.Bound.Cost,
                budget.SeedFor(index),
                allowance
            )
        );
    }

    private Round CoolInRegions(Job job, Plan plan, Budget budget, List<IReadOnlyList<Draft>> drafts)
    {
        // One cooling takes the whole budget, less some for rerouting if the fibres may be too small.
        var end = job.Instance.Units > job.Instance.Capacity && plan.Best!.Flows is not null ? 0.7 : 1;
        var overhead = job.Instance.RoutingSeconds * (job.Instance.Units > job.Instance.Capacity ? 2 : 0.1);
        var seconds = RoundSeconds(
            budget,
            end,
            Math.Max(8 * overhead, Math.Min(LongestRound, budget.Seconds / RoundsInRegions))
        );
        if (until < 0.5 || (plan.StageRounds > 0 && drafts.Count < 2 && seconds == 0))
        {
            return Round.Over(plan);
        }

        var whole = Cooling.From(0.2 * CostPerNode(job, plan), by: 20);
        var isLast = seconds == 0 || budget.SecondsUntil(end) < 1.5 * seconds;
        var (count, length) = isLast ? (1, seconds) : (budget.Width, seconds);
        var cooling = new Cooling(
            whole.At(budget.FractionUsed / end),
            whole.At((budget.SecondsUsed + length) / budget.Seconds / end)
        );
        var start = drafts.Count > 0 ? drafts[0][0].Joins : plan.Best!.Joins;
        Joins[] changes = [.. drafts.Select(found => found[1].Joins)];
        return budget.Grant(
            plan,
            Math.Max(1e-3, length),
            Phase,
            (index, allowance) =>
                new CoolRegion(
                    start,
                    changes,
                    new Region(budget.SeedFor(-1), index, count),
                    cooling,
                    budget.SeedFor(index),
                    allowance
                ),
            count
        );
    }
}
