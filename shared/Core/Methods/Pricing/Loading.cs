using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>A flow that is on the fibres, and its sections for one unit.</summary>
internal sealed class Placed(Flow flow, int sections)
{
    public Flow Flow => flow;

    public int Sections => sections;

    public int[] Ends { get; } = flow.Ends;
}

/// <summary>The flows on each fibre pair. It knows what the move under way changed, and can undo it.</summary>
internal sealed class Loading(Instance fibres, Joins joins)
{
    private readonly List<Placed>[] onFibre =
    [
        .. Enumerable.Range(0, fibres.Network.LinkCount).Select(_ => new List<Placed>()),
    ];
    private readonly List<(Placed Flow, bool IsAdded)> changes = [];

    /// <summary>The units on each fibre pair.</summary>
    public long[] Load { get; } = new long[fibres.Network.LinkCount];

    /// <summary>The units of each request that have no route.</summary>
    public long[] Waiting { get; } = [.. fibres.Requests.Select(request => request.Units)];

    public long BlockedUnits { get; private set; } = fibres.Units;

    public long UnprotectedUnits { get; private set; }

    /// <summary>The units on working paths and on backups.</summary>
    public long Paths { get; private set; }

    public long Sections { get; private set; }

    /// <summary>Each flow once, found on its first fibre.</summary>
    public IEnumerable<Flow> Flows =>
        from entry in onFibre.Index()
        from placed in entry.Item
        where End.Link(placed.Ends[0]) == entry.Index
        select placed.Flow;

    public IReadOnlyList<Placed> On(int fibre) => onFibre[fibre];

    public bool LacksBackup(Flow flow) => flow.Backup is null && fibres.Requests[flow.Request].IsProtected;

    /// <summary>Places as much of a flow as is wanted and fits, which must be some.</summary>
    public Placed Place(Flow flow)
    {
        var units = Math.Min(flow.Units, Waiting[flow.Request]);
        foreach (var end in flow.Ends)
        {
            units = Math.Min(units, fibres.Capacity - Load[End.Link(end)]);
        }

        var placed = new Placed(flow with { Units = units }, PathCost.OfUnit(fibres, joins, flow));
        changes.Add((placed, IsAdded: true));
        Apply(placed, isAdded: true);
        return placed;
    }

    public void Lift(Placed placed)
    {
        changes.Add((placed, IsAdded: false));
        Apply(placed, isAdded: false);
    }

    public void Commit() => changes.Clear();

    public void Rollback()
    {
        for (var i = changes.Count - 1; i >= 0; i--)
        {
            Apply(changes[i].Flow, !changes[i].IsAdded);
        }

        changes.Clear();
    }

    private void Apply(Placed placed, bool isAdded)
    {
        var flow = placed.Flow;
        var units = isAdded ? flow.Units : -flow.Units;
        foreach (var end in placed.Ends)
        {
            var fibre = End.Link(end);
            Load[fibre] += units;
            if (isAdded)
            {
                onFibre[fibre].Add(placed);
            }
            else
            {
                onFibre[fibre].Remove(placed);
            }
        }

        Waiting[flow.Request] -= units;
        BlockedUnits -= units;
        UnprotectedUnits += LacksBackup(flow) ? units : 0;
        Paths += flow.Backup is null ? units : 2 * units;
        Sections += units * placed.Sections;
    }
}
