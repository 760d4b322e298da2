using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>
/// Once the fibres are chosen, what is left is the search for sections, on the network of those alone.
/// </summary>
/// <remarks>That search knows neither capacity nor backups, so its lines are only a start.</remarks>
internal static class LinesOnLitFibres
{
    /// <param name="fibres">The instance of all fibre pairs.</param>
    /// <param name="flows">They say which pairs are lit.</param>
    /// <param name="meter">Ends the search.</param>
    /// <param name="dice">Makes every random choice.</param>
    public static Joins Lay(Instance fibres, Flow[] flows, Meter meter, Dice dice)
    {
        var usedEnds = flows.SelectMany(flow => flow.Ends).Concat(fibres.Installed.SelectMany(line => line));
        int[] lit = [.. usedEnds.Select(End.Link).Distinct().Order()];
        var network = FibrePairs.Of(fibres.Network, lit, [.. lit.Select(fibres.Network.DuctOf)]);
        int[][] installed = [.. fibres.Installed.Select(OnLit)];
        var limits = fibres.Limits with { MaxStretch = null };
        var inner = new Instance(
            network,
            [.. flows.SelectMany(RequestsOf)],
            installed,
            limits,
            fibres.AllowRepeatedNodes
        );

        var editor = new JoinEditor(fibres.InstalledJoins());
        var joiner = new FibreJoiner(fibres, editor, dice);
        foreach (var turn in Search(inner, meter, dice).Turns)
        {
            joiner.TryJoin(OnAll(turn.A), OnAll(turn.B));
        }

        return editor.Joins.Clone();

        int[] OnLit(int[] path) => [.. path.Select(end => End.Moved(end, Array.BinarySearch(lit, End.Link(end))))];

        int OnAll(int end) => End.Moved(end, lit[End.Link(end)]);

        IEnumerable<Request> RequestsOf(Flow flow)
        {
            var request = fibres.Requests[flow.Request];
            var isKept = request.Route is not null || request.IsProtected;
            return flow.Paths.Select(path => new Request(
                request.Source,
                request.Target,
                flow.Units,
                isKept ? OnLit(path) : null
            ));
        }
    }

    private static Joins Search(Instance inner, Meter meter, Dice dice)
    {
        const double LikelySectionsOfUnit = 2;
        var start = inner.InstalledJoins();
        if (inner.TurnCount == 0 || inner.Requests.Length == 0)
        {
            return start;
        }

        // It cools faster as the allowance ends, so it may be offered any number of sweeps.
        const int AmpleSweeps = 20_000;
        var costPerNode = LikelySectionsOfUnit * inner.Units / inner.Network.NodeCount;
        return new Breeder(inner, start, costPerNode, bound: inner.Units, meter, dice).Found(AmpleSweeps).Joins;
    }
}
