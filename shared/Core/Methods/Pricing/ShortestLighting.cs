using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>As a planner would by hand: route on shortest paths, light what they need, and fit lines to them.</summary>
internal static class ShortestLighting
{
    public static Solution Of(Instance instance, CancellationToken stop)
    {
        var fibres = instance.Fibres;
        var unjoined = new LitNetwork(fibres, fibres.Tariff!, fibres.InstalledJoins());
        foreach (var flow in ShortestFlows.Of(instance, stop))
        {
            PlaceOnFirstPairs(flow, unjoined);
        }

        // Where links are full the shortest paths will not do, and may even be in the way.
        if (unjoined.Loading.BlockedUnits > 0 && fibres.HasProtection)
        {
            unjoined.Rollback();
        }

        unjoined.Commit();
        unjoined.Fill();

        Flow[] flows = [.. unjoined.Loading.Flows];
        var lit = new LitNetwork(fibres, fibres.Tariff!, FitLines(fibres, flows));
        Array.ForEach(flows, flow => lit.Loading.Place(flow));
        return lit.AsSolution(Algorithm.ShortestPath.Name());
    }

    private static void PlaceOnFirstPairs(Flow flow, LitNetwork lit)
    {
        while (lit.Loading.Waiting[flow.Request] > 0 && flow.Ends.All(end => PairsWithRoom(end).Any()))
        {
            lit.Loading.Place(
                flow with
                {
                    Path = OnPairs(flow.Path),
                    Backup = flow.Backup is { } backup ? OnPairs(backup) : null,
                }
            );
        }

        IEnumerable<int> PairsWithRoom(int end) =>
            lit.Beside(End.Link(end)).Where(fibre => lit.Loading.RoomOn(fibre) > 0);

        int[] OnPairs(int[] path) => [.. path.Select(end => End.Moved(end, PairsWithRoom(end).First()))];
    }

    private static Joins FitLines(Instance fibres, Flow[] flows)
    {
        var traffic = ThroughTraffic.Of(flows);
        var fitted = OptimalCut.Apply(fibres, MaxThru.Configure(fibres, traffic), traffic);
        var editor = new JoinEditor(fibres.InstalledJoins());

        // Nothing is forced, so the dice are never thrown.
        var joiner = new FibreJoiner(fibres, editor, new Dice(0));
        foreach (var turn in fitted.Turns.Where(turn => traffic[turn] > 0).OrderByDescending(turn => traffic[turn]))
        {
            joiner.TryJoin(turn.A, turn.B);
        }

        return editor.Joins.Clone();
    }
}
