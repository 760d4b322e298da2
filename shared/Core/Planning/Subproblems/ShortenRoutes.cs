using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Tries moves that leave the cost as it is, and keeps those that do not lengthen the routes.</summary>
internal sealed record ShortenRoutes(Solution Start, ulong Seed, Allowance Allowance) : Subproblem
{
    /// <summary>It gives up after so many sweeps in which nothing got shorter.</summary>
    private const int SweepsWithoutGain = 30;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var best = Shorten(bench.Instance, bench.MeterFor(Allowance));
        var isCheaper = best.Score.Cost < Start.Score.Cost;
        var finder = isCheaper ? Algorithm.Search.Name() : Start.Algorithm;
        return new Outcome { Solutions = [best with { Algorithm = finder }] };
    }

    private Solution Shorten(Instance instance, Meter meter)
    {
        var annealer = Annealer.From(instance, Start.Joins, new Dice(Seed));
        var workPerRouting = (long)(instance.RoutingSeconds * Allowance.WorkPerSecond);
        var mostIdleMoves = SweepsWithoutGain * annealer.MovesPerSweep;
        var best = Start;
        for (var idleMoves = 0; idleMoves < mostIdleMoves && !meter.IsSpent; idleMoves++)
        {
            meter.Spend(annealer.Run(temperature: 0, moves: 1));
            if (annealer.IsAt(best.Joins))
            {
                continue;
            }

            var moved = InducedSolution.Of(Start.Algorithm, instance, annealer.Current.Joins);
            meter.Spend(workPerRouting);
            if (best.Score.Beats(moved.Score) || !CapacityRouting.Fits(instance, moved))
            {
                annealer.Restart(best.Joins);
                continue;
            }

            if (moved.Score.Beats(best.Score))
            {
                idleMoves = 0;
            }

            best = moved;
        }

        return best;
    }
}
