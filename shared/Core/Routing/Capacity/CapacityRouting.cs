using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>Routes over given line systems within the fibres' capacity, splitting a request's units where that helps.</summary>
/// <remarks>
/// Tolls steer a greedy packing, which is the answer for large cases. Smaller ones go on to the linear program by column
/// generation. Its solution is rounded down and filled up, and if that loses anything an integer program over the same
/// paths tries to win it back. Every answer goes through <see cref="FibrePacking"/>, so no rounding can overfill a fibre.
/// </remarks>
internal sealed class CapacityRouting(string algorithm, Instance instance, Joins joins, Meter meter)
{
    private const int MostRowsForProgram = 6_000;

    private Solution? best;

    /// <summary>With these line systems, no routing that carries every unit costs less.</summary>
    public long Bound { get; private set; }

    public static bool Fits(Instance instance, Solution solution)
    {
        var load = new long[instance.Network.LinkCount];
        return instance.Units <= instance.Capacity
            || solution
                .FlowsIn(instance)
                .All(flow => flow.Path.All(end => (load[End.Link(end)] += flow.Units) <= instance.Capacity));
    }

    /// <param name="known">Flows that fit, or nearly: they start the search.</param>
    /// <param name="toBeat">The integer program is skipped when it cannot do better than this.</param>
    public Solution Route(IEnumerable<Flow> known, Score? toBeat = null)
    {
        var isSmall = instance.Requests.Length + instance.Network.LinkCount <= MostRowsForProgram;
        Pack(known, new double[instance.Network.LinkCount]);
        if (isSmall && !meter.IsSpent)
        {
            Optimise(toBeat);
        }
        else
        {
            SteerByTolls();
        }

        return best!;
    }

    private void SteerByTolls()
    {
        const int Steps = 40;
        var tolls = new Tolls(instance);
        var routes = new PricedRoutes(instance, joins, tolls.ByLink);
        for (var step = 0; step < Steps && !meter.IsSpent; step++)
        {
            var before = routes.Work;
            tolls.Adjust(routes, 2.0 / (4 + step));
            meter.Spend(routes.Work - before);
            if (step % 4 == 1)
            {
                Pack([], tolls.ByLink);
            }
        }
    }

    private void Optimise(Score? toBeat)
    {
        using var relaxed = new PathProgram(instance, joins, wholeUnits: false);
        Array.ForEach(best!.Flows!, flow => relaxed.Add(flow));
        var tolls = new double[instance.Network.LinkCount];
        List<(Flow Flow, double Units)> fractions = [];
        while (relaxed.Solve(meter))
        {
            fractions = [.. relaxed.Solution];
            tolls = [.. tolls.Select((_, link) => relaxed.TollOf(link))];
            if (meter.IsSpent || !AddCheaperPaths(relaxed, tolls))
            {
                break;
            }
        }

        Pack(fractions.Select(path => path.Flow with { Units = (long)(path.Units + 1e-6) }), tolls);
        var blocked = instance.Units - (long)(fractions.Sum(path => path.Units) + 1e-6);
        var cost = (long)
            Math.Ceiling(fractions.Sum(path => path.Units * Sections.Count(instance, joins, path.Flow.Path)) - 1e-6);
        var hope = new Score(blocked, cost, double.PositiveInfinity);
        if (hope.Beats(best.Score) && hope.Beats(toBeat ?? best.Score) && !meter.IsSpent)
        {
            using var whole = new PathProgram(instance, joins, wholeUnits: true);
            fractions.Select(path => path.Flow).Concat(best.Flows!).ToList().ForEach(flow => whole.Add(flow));
            if (whole.Solve(meter))
            {
                Pack(whole.Solution.Select(path => path.Flow with { Units = (long)Math.Round(path.Units) }), tolls);
            }
        }
    }

    private bool AddCheaperPaths(PathProgram program, double[] tolls)
    {
        var routes = new PricedRoutes(instance, joins, tolls);
        var (cheaper, paid) = (new List<Flow>(), 0.0);
        foreach (var i in instance.BySource)
        {
            var price = routes.PriceOf(instance.Requests[i]);
            paid += price * instance.Requests[i].Units;
            if (price < program.PriceToBeat(i) - 1e-4)
            {
                cheaper.Add(new Flow(i, 0, routes.PathOf(instance.Requests[i])));
            }
        }

        // Lagrange's bound holds for any tolls, so it does not depend on the solver's accuracy.
        Bound = Math.Max(
            Bound,
            (long)Math.Min(1e18, Math.Ceiling((paid * (1 - 1e-11)) - (tolls.Sum() * instance.Capacity * (1 + 1e-11))))
        );
        meter.Spend(routes.Work + (5_000L * cheaper.Count));
        return cheaper.FindAll(program.Add).Count > 0;
    }

    private void Pack(IEnumerable<Flow> first, double[] tolls)
    {
        var packing = new FibrePacking(instance, joins);
        foreach (
            var flow in first
                .OrderBy(flow => instance.Requests[flow.Request].Route is null)
                .ThenBy(flow => flow.Path.Length)
        )
        {
            packing.Place(flow);
        }

        meter.Spend(packing.Fill(tolls) + (1_000L * instance.Requests.Length));
        var packed = packing.AsSolution(algorithm);
        best = best is null || packed.Score.Beats(best.Score) ? packed : best;
    }
}
