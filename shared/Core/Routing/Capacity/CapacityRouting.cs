using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>Routes over given line systems within the fibres' capacity, splitting a request where that helps.</summary>
/// <remarks>
/// Tolls steer a greedy packing, which is the answer for large cases. Smaller ones go on to the linear program by
/// column generation. Its solution is rounded down and filled up, and if that loses anything an integer program over
/// the same paths tries to win it back. Around live wavelengths <see cref="Repacking"/> has the last word. Every answer
/// goes through <see cref="FibrePacking"/>, so no rounding can overfill a fibre.
/// </remarks>
internal sealed class CapacityRouting(string algorithm, Instance instance, Joins joins, Meter meter)
{
    /// <summary>The most requests and links together for which the linear program is solved.</summary>
    private const int MostRowsForProgram = 6_000;

    // Without the program, step k changes a toll by up to TollStepScale / (TollStepDelay + k).
    private const int TollSteps = 40;
    private const double TollStepScale = 2;
    private const int TollStepDelay = 4;

    /// <summary>A packing costs more than a step, so only one step in so many is packed, from the second on.</summary>
    private const int StepsPerPacking = 4;

    /// <summary>A solver's figure this near to a whole number is taken to be it.</summary>
    private const double SolverTolerance = 1e-6;

    /// <summary>A path must be this much cheaper to enter the program, or rounding could add paths for ever.</summary>
    private const double LeastGain = 1e-4;

    /// <summary>More than the relative error of the sums in a bound, which is weakened by it.</summary>
    private const double RoundingShare = 1e-11;

    /// <summary>Keeps a bound within 64 bits.</summary>
    private const double MostBound = 1e18;

    // In the units of an allowance.
    private const long WorkPerNewPath = 5_000;
    private const long WorkPerRequestPacked = 1_000;

    private readonly Spectrum? live = Spectrum.Of(instance);
    private Solution? best;

    /// <summary>
    /// With these line systems, no routing that carries every unit and protects all it can costs less.
    /// </summary>
    public long Bound { get; private set; }

    /// <summary>Whether its flows have room, and find wavelengths at no further cost.</summary>
    public static bool Fits(Instance instance, Solution solution)
    {
        if (!instance.MayFillFibers || solution.IsRerouted)
        {
            return true;
        }

        if (!HasRoom(instance, solution))
        {
            return false;
        }

        return !instance.IsInService
            || Score.Of(instance, solution.Joins, solution.TunedFlowsIn(instance)).Cost == solution.Score.Cost;
    }

    private static bool HasRoom(Instance instance, Solution solution)
    {
        var load = new long[instance.Network.LinkCount];
        foreach (var flow in solution.FlowsIn(instance))
        {
            foreach (var end in flow.Ends)
            {
                var link = End.Link(end);
                load[link] += flow.Units;
                if (load[link] > instance.RoomOn(link))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <param name="known">Flows that fit, or nearly: they start the search.</param>
    /// <param name="toBeat">The integer program is skipped when it cannot do better than this.</param>
    public Solution Route(IEnumerable<Flow> known, Score? toBeat = null)
    {
        Pack(known, Tolls.None(instance));
        var alone = live is null ? null : QuoteEachAlone();
        if (alone is not null && !ScoreOf(alone).Beats(best!.Score))
        {
            return best;
        }

        var rows = instance.Requests.Length + instance.Network.LinkCount;
        if (rows <= MostRowsForProgram && !meter.IsSpent)
        {
            Optimise(toBeat);
        }
        else
        {
            SteerByTolls();
        }

        if (alone is not null)
        {
            Repack(alone);
        }

        return best!;
    }

    /// <summary>Around the live routes only, which also gives a bound.</summary>
    private Quote[] QuoteEachAlone()
    {
        var noTolls = Tolls.None(instance);
        var routes = new Router(instance, joins, noTolls, Thoroughness.ForPacking(instance), live);
        var quotes = new Quote[instance.Requests.Length];
        var paid = 0.0;
        foreach (var index in instance.BySource)
        {
            quotes[index] = routes.Route(index);
            paid += quotes[index].LeastPrice * instance.Requests[index].Units;
        }

        RaiseBound(paid, noTolls);
        meter.Spend(routes.Work);
        return quotes;
    }

    /// <summary>What the design would come to if no request were in another's way.</summary>
    private Score ScoreOf(Quote[] alone)
    {
        var flows = alone.Select(quote => quote.Flow).OfType<Flow>().ToList();
        var cost = flows.Sum(flow => flow.Units * (long)alone[flow.Request].Price);
        return Score.Of(instance, joins, flows) with { Cost = cost, UnitKm = double.PositiveInfinity };
    }

    private void Repack(Quote[] alone)
    {
        var packing = new FibrePacking(instance, joins, Tolls.None(instance));
        Array.ForEach(best!.Flows!, packing.Loading.Place);
        packing.Fill(backupsLast: false);
        new Repacking(packing, alone, meter, new Dice((ulong)best.Score.Cost)).Run();

        // A move makes room that it may not offer to every request that waits.
        packing.Fill(backupsLast: true);
        best = best.OrBetter(packing.AsSolution(algorithm));
    }

    private void SteerByTolls()
    {
        var tolls = new Tolls(instance);
        var routes = new Router(instance, joins, tolls.ByLink, Thoroughness.Quick);
        for (var step = 0; step < TollSteps && !meter.IsSpent; step++)
        {
            var workBefore = routes.Work;
            tolls.Adjust(routes, TollStepScale / (TollStepDelay + step));
            meter.Spend(routes.Work - workBefore);
            if (step % StepsPerPacking == 1)
            {
                Pack([], tolls.ByLink);
            }
        }
    }

    private void Optimise(Score? toBeat)
    {
        var relaxed = SolveRelaxed();
        var roundedDown = relaxed.Flows.Select(path => path.Flow with { Units = (long)(path.Units + SolverTolerance) });
        Pack(roundedDown, relaxed.Tolls);

        var hope = ScoreAtBest(relaxed.Flows);
        var isWorthIt = hope.Beats(best!.Score) && hope.Beats(toBeat ?? best.Score);
        if (isWorthIt && !meter.IsSpent)
        {
            SolveWhole(relaxed);
        }
    }

    private RelaxedRouting SolveRelaxed()
    {
        using var program = new PathProgram(instance, joins, live, wholeUnits: false);
        foreach (var flow in best!.Flows!)
        {
            program.Add(flow);
        }

        var relaxed = new RelaxedRouting([], Tolls.None(instance));
        while (program.Solve(meter))
        {
            relaxed = new RelaxedRouting([.. program.Solution], program.LinkTolls());
            if (meter.IsSpent || !AddCheaperPaths(program, relaxed.Tolls))
            {
                break;
            }
        }

        return relaxed;
    }

    /// <summary>What whole units could come to, if they did as well as the fractions.</summary>
    private Score ScoreAtBest(List<FractionalFlow> flows)
    {
        var carried = (long)(flows.Sum(path => path.Units) + SolverTolerance);
        var cost = flows.Sum(path => path.Units * PathCost.OfUnit(instance, joins, path.Flow));
        var bare = flows.Where(path => instance.LacksBackup(path.Flow));
        var unprotected = (long)Math.Ceiling(bare.Sum(path => path.Units) - SolverTolerance);
        return Score.Unmeasured(instance.Units - carried, (long)Math.Ceiling(cost - SolverTolerance)) with
        {
            UnprotectedUnits = unprotected,
        };
    }

    private void SolveWhole(RelaxedRouting relaxed)
    {
        using var program = new PathProgram(instance, joins, live, wholeUnits: true);
        foreach (var flow in relaxed.Flows.Select(path => path.Flow).Concat(best!.Flows!))
        {
            program.Add(flow);
        }

        if (program.Solve(meter))
        {
            var rounded = program.Solution.Select(path => path.Flow with { Units = (long)Math.Round(path.Units) });
            Pack(rounded, relaxed.Tolls);
        }
    }

    /// <summary>False when no request has a better path, so that the program's solution is optimal.</summary>
    private bool AddCheaperPaths(PathProgram program, double[] tolls)
    {
        var routes = new Router(instance, joins, tolls, Thoroughness.ForPacking(instance), live);
        var cheaper = new List<Flow>();
        var paid = 0.0;
        foreach (var index in instance.BySource)
        {
            var request = instance.Requests[index];
            var quote = routes.Route(index, PriceLimit(index, request.IsProtected));
            paid += quote.LeastPrice * request.Units;
            KeepIfCheaper(quote);
            if (quote.Flow?.Backup is not null)
            {
                KeepIfCheaper(routes.RouteBare(index));
            }
        }

        RaiseBound(paid, tolls);
        meter.Spend(routes.Work + (WorkPerNewPath * cheaper.Count));

        var hasAdded = false;
        foreach (var flow in cheaper)
        {
            hasAdded |= program.Add(flow);
        }

        return hasAdded;

        double PriceLimit(int request, bool withBackup) => program.PriceToBeat(request, withBackup) - LeastGain;

        void KeepIfCheaper(Quote quote)
        {
            if (quote.Flow is { } flow && quote.Price < PriceLimit(flow.Request, flow.Backup is not null))
            {
                cheaper.Add(flow with { Units = 0 });
            }
        }
    }

    /// <summary>Lagrange's bound holds for any tolls, so it does not depend on the solver's accuracy.</summary>
    private void RaiseBound(double paid, double[] tolls)
    {
        // Some request then has no way at all, and a bound for designs that carry everything says nothing.
        if (double.IsInfinity(paid))
        {
            return;
        }

        var leastPaid = paid * (1 - RoundingShare);
        var mostTolls = tolls.Select((toll, link) => toll * instance.RoomOn(link)).Sum() * (1 + RoundingShare);
        var bound = Math.Min(MostBound, Math.Ceiling(leastPaid - mostTolls));
        Bound = Math.Max(Bound, (long)bound);
    }

    private void Pack(IEnumerable<Flow> first, double[] tolls)
    {
        Pack(first, tolls, backupsLast: false);
        if (instance.HasProtection && best!.Score.BlockedUnits > 0)
        {
            var workingPaths = first.Select(flow => flow with { Backup = null, Tuning = null });
            Pack(workingPaths, tolls, backupsLast: true);
        }
    }

    private void Pack(IEnumerable<Flow> first, double[] tolls, bool backupsLast)
    {
        var packing = new FibrePacking(instance, joins, tolls);
        var givenFirst = first.OrderBy(flow => instance.Requests[flow.Request].Route is null);
        foreach (var flow in givenFirst.ThenBy(flow => flow.Path.Length))
        {
            packing.Loading.Place(flow);
        }

        packing.Fill(backupsLast);
        meter.Spend(packing.Work + (WorkPerRequestPacked * instance.Requests.Length));
        var packed = packing.AsSolution(algorithm);
        best = best?.OrBetter(packed) ?? packed;
    }

    private sealed record RelaxedRouting(List<FractionalFlow> Flows, double[] Tolls);
}
