using System.Runtime.InteropServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>The paper's T(uvw): how many units take each turn.</summary>
internal sealed class ThroughTraffic(long units, Dictionary<Turn, long> byTurn)
{
    /// <summary>The units of all routes together.</summary>
    public long Units => units;

    /// <summary>The turns that some route takes, in a fixed order.</summary>
    public IEnumerable<(Turn Turn, long Units)> Turns =>
        byTurn.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value));

    public long this[Turn turn] => byTurn.GetValueOrDefault(turn);

    public static ThroughTraffic Of(IEnumerable<Flow> flows)
    {
        var (units, byTurn) = (0L, new Dictionary<Turn, long>());
        foreach (var flow in flows)
        {
            units += flow.Units;
            for (var i = 1; i < flow.Path.Length; i++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(byTurn, Turn.Before(flow.Path, i), out _) += flow.Units;
            }
        }

        return new ThroughTraffic(units, byTurn);
    }

    /// <summary>The sections of the routes if the reach is endless: one a unit, and one more at each turn that is not joined.</summary>
    public long CostUnder(Joins joins) =>
        units + byTurn.Where(entry => !joins.Has(entry.Key)).Sum(entry => entry.Value);
}
