using System.Runtime.InteropServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>The paper's T(uvw): how many units take each turn.</summary>
internal sealed class ThroughTraffic(long units, Dictionary<Turn, long> byTurn)
{
    /// <summary>The units of all paths together, backups included.</summary>
    public long Units => units;

    /// <summary>The turns that some route takes, in a fixed order.</summary>
    public IEnumerable<(Turn Turn, long Units)> Turns =>
        byTurn.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value));

    public long this[Turn turn] => byTurn.GetValueOrDefault(turn);

    public static ThroughTraffic Of(IEnumerable<Flow> flows)
    {
        var units = 0L;
        var byTurn = new Dictionary<Turn, long>();
        foreach (var flow in flows)
        {
            Add(flow.Path, flow.Units);
            if (flow.Backup is { } backup)
            {
                Add(backup, flow.Units);
            }
        }

        return new ThroughTraffic(units, byTurn);

        void Add(int[] path, long unitsOnPath)
        {
            units += unitsOnPath;
            for (var position = 1; position < path.Length; position++)
            {
                var turn = Turn.Before(path, position);
                ref var unitsOnTurn = ref CollectionsMarshal.GetValueRefOrAddDefault(byTurn, turn, out _);
                unitsOnTurn += unitsOnPath;
            }
        }
    }

    /// <summary>
    /// The cost of the routes if the reach is endless: one section a unit, and one more at each turn that is not
    /// joined.
    /// </summary>
    public long CostUnder(Joins joins)
    {
        var conversions = byTurn.Where(entry => !joins.Has(entry.Key)).Sum(entry => entry.Value);
        return (units + conversions) * PathCost.PerSection;
    }
}
