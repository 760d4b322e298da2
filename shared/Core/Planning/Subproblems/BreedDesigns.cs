using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>A slice of the search on a network small enough to be annealed many times over.</summary>
/// <param name="Start">The best design so far, from which founders are annealed when they have few sweeps.</param>
/// <param name="Pool">The designs of all slices.</param>
/// <param name="Own">The places in the pool that this slice hands back, improved if it can.</param>
/// <param name="SweepsPerFounder">Above 0, the slice adds new designs to the pool and does not breed.</param>
/// <param name="CostPerNode">The scale of the temperatures.</param>
/// <param name="Bound">No design costs less, so the slice ends when it gets there.</param>
/// <param name="Seed">Starts the random choices.</param>
/// <param name="Allowance">How long it goes on.</param>
internal sealed record BreedDesigns(
    Joins Start,
    Draft[] Pool,
    int[] Own,
    int SweepsPerFounder,
    double CostPerNode,
    long Bound,
    ulong Seed,
    Allowance Allowance
) : Subproblem
{
    /// <summary>The most designs that are bred from.</summary>
    public const int PoolSize = 20;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var meter = bench.MeterFor(Allowance);
        var dice = new Dice(Seed);
        var breeder = new Breeder(bench.Instance, Start, CostPerNode, Bound, meter, dice);
        List<Draft> own = [.. Own.Select(place => Pool[place])];
        do
        {
            if (SweepsPerFounder > 0)
            {
                own.Add(breeder.Found(SweepsPerFounder));
            }
            else
            {
                ImproveOne(own, breeder, dice);
            }
        } while (!meter.IsSpent);

        Draft[] cheapestFirst = [.. own.OrderBy(draft => draft.Cost).Take(PoolSize)];
        if (!IsWorthRouting(cheapestFirst[0], bench.Instance))
        {
            return new Outcome { Drafts = cheapestFirst };
        }

        var best = InducedSolution.Of(Algorithm.Search.Name(), bench.Instance, cheapestFirst[0].Joins);
        return new Outcome { Drafts = cheapestFirst, Solutions = [best] };
    }

    /// <summary>Routing constrained requests takes long, so only a new record on their pools is routed.</summary>
    private bool IsWorthRouting(Draft draft, Instance instance)
    {
        var isRecord = Pool.All(other => draft.Cost < other.Cost);
        return !instance.HasConstraints || (isRecord && !InducedCost.IsOnlyGuide(instance));
    }

    /// <summary>A child takes its parent's place unless it is dearer.</summary>
    private void ImproveOne(List<Draft> own, Breeder breeder, Dice dice)
    {
        var place = dice.Below(own.Count);
        var donor = Pool[dice.Below(Pool.Length)];
        var child = breeder.Cross(own[place], donor);
        if (child.Cost <= own[place].Cost)
        {
            own[place] = child;
        }
    }
}
