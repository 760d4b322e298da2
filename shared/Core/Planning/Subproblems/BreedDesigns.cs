using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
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
    public const int PoolSize = 20;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var (meter, dice) = (bench.MeterFor(Allowance), new Dice(Seed));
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
                var parent = dice.Below(own.Count);
                var child = breeder.Cross(own[parent], Pool[dice.Below(Pool.Length)]);
                own[parent] = child.Cost <= own[parent].Cost ? child : own[parent];
            }
        } while (!meter.IsSpent);

        Draft[] drafts = [.. own.OrderBy(draft => draft.Cost).Take(PoolSize)];
        return new Outcome
        {
            Drafts = drafts,
            Solutions = [InducedSolution.Of(Algorithm.Search.Name(), bench.Instance, drafts[0].Joins)],
        };
    }
}
