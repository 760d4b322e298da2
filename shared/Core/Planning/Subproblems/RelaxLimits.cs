using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Bounds the cost under the limits, rounds the relaxation to a design, and branches with the rest.</summary>
/// <remarks>Lines that are too many to hold only get a <see cref="WalkedBound"/>.</remarks>
internal sealed record RelaxLimits(long Cutoff, ulong Seed, Allowance Allowance) : Subproblem
{
    /// <summary>The share of the allowance for annealing the rounded design.</summary>
    private const double ShareForPolishing = 0.1;

    /// <summary>The ascent ends by this share, which leaves some for the last check and the rounding.</summary>
    private const double AscentEnds = 0.95;

    /// <summary>
    /// The first temperature of the polishing, as a share of the cost per node. It keeps the lines' plan.
    /// </summary>
    private const double PolishingHeat = 0.1;

    private const double PolishingCoolsBy = 10;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var secondsBeforePolishing = (1 - ShareForPolishing) * Allowance.Seconds;
        var ascentSeconds = AscentEnds * secondsBeforePolishing;
        if (WalkedBound.SecondsNeeded(instance, ascentSeconds) <= Allowance.Seconds)
        {
            var walked = WalkedBound.Of(instance, Cutoff, bench.MeterFor(Allowance));
            return new Outcome { Bound = walked ?? LowerBound.None };
        }

        var meter = bench.MeterFor(Allowance with { Seconds = secondsBeforePolishing });
        if (Root.Solve(instance, Cutoff, meter, AscentEnds) is not { } root)
        {
            return new Outcome();
        }

        var bound = new LowerBound(Math.Min(Cutoff, root.Relaxation.Bound), Root.Proof);
        if (bound.Cost == Cutoff || bench.Stop.IsCancellationRequested)
        {
            return new Outcome { Bound = bound };
        }

        var rounded = root.Round(instance);
        var branches = root.HasAllPaths && !meter.IsSpent && TurnSearch.IsWorthIt(bound.Cost, Cutoff);
        var searched = branches
            ? BranchOnTurns.Explore(instance, root, [TurnBranch.All], Cutoff, meter)
            : new Outcome();
        var polished = Polish(rounded, bench);
        return searched with
        {
            Bound = searched.Frontier is { } frontier ? bound.Max(frontier.Bound) : bound,
            Solutions = [.. searched.Solutions, .. polished.Solutions],
            FollowUps = polished.FollowUps,
            Drafts = [.. polished.Drafts.TakeLast(1)],
        };
    }

    private Outcome Polish(Joins rounded, Workbench bench)
    {
        if (InducedCost.IsOnlyGuide(bench.Instance))
        {
            return new Outcome();
        }

        var costPerNode = (double)Cutoff / bench.Instance.Network.NodeCount;
        var cooling = Cooling.From(PolishingHeat * costPerNode, PolishingCoolsBy);
        var everywhere = new Region(Seed, Index: 0, Count: 1);
        var allowance = Allowance with { Seconds = ShareForPolishing * Allowance.Seconds };
        return new CoolRegion(rounded, [], everywhere, cooling, Seed, allowance).Run(bench);
    }
}
