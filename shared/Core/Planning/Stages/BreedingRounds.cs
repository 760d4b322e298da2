using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>The search's rounds on a network that can be annealed many times over.</summary>
/// <remarks>
/// The pool is founded early on, and then shrinks, so that the effort gathers on the best designs. Once fibres are
/// seen to be scarce, the slices search under tolls instead.
/// </remarks>
internal sealed class BreedingRounds(Job job, Plan plan, Budget budget)
{
    /// <summary>The budget is cut into about so many rounds, after each of which the slices share their pool.</summary>
    private const int Rounds = 10;

    /// <summary>Under tolls there is no pool to share, and each round is a cooling of its own.</summary>
    private const int RoundsUnderTolls = 4;

    /// <summary>A round may be stretched to this multiple of its wanted length, to end with the stage.</summary>
    private const int MostStretch = 2;

    /// <summary>The quick turn takes at most this share of the default budget, whatever the real one.</summary>
    private const double QuickShareOfDefault = 0.5;

    /// <summary>Founders are made until this share of the budget is used: just under three rounds.</summary>
    private const double FoundingShare = 0.29;

    /// <summary>An ample budget would converge long before its end, so five rounds go to founders.</summary>
    private const double AmpleFoundingShare = 0.49;

    /// <summary>A budget is ample when it gives each founder so many sweeps.</summary>
    private const int AmpleSweeps = 100;

    /// <summary>It takes two to cross.</summary>
    private const int SmallestPool = 2;

    /// <summary>The first temperature under tolls, as a share of the cost per node.</summary>
    private const double HeatUnderTolls = 0.4;

    /// <summary>The first temperature under tolls over the last.</summary>
    private const double CoolingUnderTolls = 20;

    /// <summary>A longer round under tolls cools more often, and not more slowly.</summary>
    private const int CoolingsPerSecond = 2;

    public Round Next(SearchTurn turn, double until, IReadOnlyList<Outcome> slices)
    {
        var next = plan;
        if (slices.Count > 0)
        {
            var drafts = slices.SelectMany(slice => slice.Drafts);
            next = plan with { Pool = [.. drafts.OrderBy(draft => draft.Cost)] };
        }

        var isTolled = IsTolled(next);
        var seconds = RoundSeconds(turn, until, isTolled ? RoundsUnderTolls : Rounds);
        var hasHadItsRound = turn == SearchTurn.Quick && plan.StageRounds > 0;
        if (seconds == 0 || hasHadItsRound)
        {
            return Round.Over(next);
        }

        return isTolled ? UnderTolls(next, seconds, budget.Width) : Breed(next, seconds, budget.Width);
    }

    /// <summary>A round of this length that leaves slots to others.</summary>
    public Round InFewerSlots(double seconds, int slices) =>
        IsTolled(plan) ? UnderTolls(plan, seconds, slices) : Breed(plan, seconds, slices);

    /// <summary>Rerouting has made the best design, or has spoilt a better one.</summary>
    public bool IsCrowded(Plan next)
    {
        var best = next.Best!;
        // The cost of a draft with constrained requests is only an estimate.
        var hasSpoilt = !job.Instance.HasConstraints && next.Pool.Any(draft => draft.Cost < best.Score.Cost);
        return job.Instance.MayFillFibers && (best.IsRerouted || hasSpoilt);
    }

    private bool IsTolled(Plan next) => IsCrowded(next) && job.Instance.Network.NodeCount <= CapacitySearch.MostNodes;

    private double RoundSeconds(SearchTurn turn, double until, int rounds)
    {
        var wanted = Math.Min(SearchRounds.LongestSeconds, budget.Seconds / rounds);
        var even = SearchRounds.EvenSeconds(budget.SecondsUntil(until), wanted);
        var most = turn == SearchTurn.Quick ? QuickShareOfDefault * budget.DefaultCoreSeconds : MostStretch * wanted;
        return Math.Min(even, most);
    }

    private Round UnderTolls(Plan next, double seconds, int slices)
    {
        var hot = HeatUnderTolls * SearchRounds.CostPerNode(job, next);
        var cycles = 1 + (int)(CoolingsPerSecond * seconds);
        var cooling = Cooling.From(hot, by: CoolingUnderTolls) with { Cycles = cycles };
        return budget.Grant(next, seconds, SearchRounds.Phase, Slice, slices);

        Subproblem Slice(int index, Allowance allowance) =>
            new SearchUnderTolls(next.Best!, cooling, budget.SeedFor(index), allowance);
    }

    private Round Breed(Plan next, double seconds, int slices)
    {
        var sweepsInBudget = SearchRounds.SweepsIn(job, budget);
        var sweepsPerFounder = Recipe.For(job.Instance.Network).SweepsPerFounder(sweepsInBudget);
        var foundingShare = sweepsPerFounder < AmpleSweeps ? FoundingShare : AmpleFoundingShare;
        var isFounding = budget.FractionUsed < foundingShare || next.Pool.Count < SmallestPool;

        var poolSize = isFounding ? BreedDesigns.PoolSize : ShrunkenPoolSize();
        Draft[] pool = [.. next.Pool.DistinctBy(draft => draft.Cost).Take(poolSize)];
        return budget.Grant(next, seconds, SearchRounds.Phase, Slice, slices);

        Subproblem Slice(int index, Allowance allowance) =>
            new BreedDesigns(
                next.Best!.Joins,
                pool,
                PlacesOf(index, slices, pool.Length, isFounding),
                isFounding ? sweepsPerFounder : 0,
                SearchRounds.CostPerNode(job, next),
                InducedCost.IsOnlyGuide(job.Instance) ? 0 : next.Bound.Cost,
                budget.SeedFor(index),
                allowance
            );
    }

    private int ShrunkenPoolSize()
    {
        var shareLeft = 1 - budget.FractionUsed;
        return Math.Max((int)Math.Ceiling(BreedDesigns.PoolSize * shareLeft), SmallestPool);
    }

    /// <summary>Deals the pool out to the slices. One that breeds needs a parent, if need be a shared one.</summary>
    private static int[] PlacesOf(int slice, int slices, int poolSize, bool isFounding)
    {
        var cards = isFounding ? poolSize : Math.Max(poolSize, slices);
        var dealt = Enumerable.Range(0, cards).Where(card => card % slices == slice);
        return [.. dealt.Select(card => card % poolSize)];
    }
}
