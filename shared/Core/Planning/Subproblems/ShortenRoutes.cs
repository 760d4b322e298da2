using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Tries moves that leave the cost as it is, and keeps those that do not lengthen the routes.</summary>
internal sealed record ShortenRoutes(Solution Start, ulong Seed, Allowance Allowance) : Subproblem
{
    private const int SweepsWithoutGain = 30;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var (instance, meter) = (bench.Instance, bench.MeterFor(Allowance));
        var annealer = Annealer.From(instance, Start.Joins, new Dice(Seed));
        var best = Start;
        for (var idle = 0; idle < SweepsWithoutGain * annealer.MovesPerSweep && !meter.IsSpent; idle++)
        {
            meter.Spend(annealer.Run(temperature: 0, moves: 1));
            if (annealer.IsAt(best.Joins))
            {
                continue;
            }

            var moved = InducedSolution.Of(Start.Algorithm, instance, annealer.Current.Joins);
            meter.Spend((long)(instance.RoutingSeconds * Allowance.WorkPerSecond));
            if (best.Score.Beats(moved.Score) || !CapacityRouting.Fits(instance, moved))
            {
                annealer.Restart(best.Joins);
                continue;
            }

            (idle, best) = (moved.Score.Beats(best.Score) ? 0 : idle, moved);
        }

        return new Outcome
        {
            Solutions =
            [
                best with
                {
                    Algorithm = best.Score.Cost < Start.Score.Cost ? Algorithm.Search.Name() : Start.Algorithm,
                },
            ],
        };
    }
}
