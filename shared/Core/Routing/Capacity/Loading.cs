using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>A flow that is on the fibres, and its sections for one unit.</summary>
internal sealed class Placed(Flow flow, int sections)
{
    public Flow Flow => flow;

    public int Sections => sections;

    public int[] Ends { get; } = flow.Ends;
}

/// <summary>
/// The flows on each fibre pair, which never overfill it or share a wavelength. It knows what the move under way
/// changed, and can undo it.
/// </summary>
internal sealed class Loading(Instance fibres, Joins joins)
{
    private readonly List<Placed>[] onFibre = EmptyLists(fibres.Network.LinkCount);
    private readonly List<Placed>[] ofRequest = EmptyLists(fibres.Requests.Length);
    private readonly List<(Placed Flow, bool IsAdded)> changes = [];

    public Spectrum? Spectrum { get; } = Spectrum.Of(fibres);

    /// <summary>The new units on each fibre pair.</summary>
    public long[] Load { get; } = new long[fibres.Network.LinkCount];

    /// <summary>The units of each request that have no route.</summary>
    public long[] Waiting { get; } = [.. fibres.Requests.Select(request => request.Units)];

    public long BlockedUnits { get; private set; } = fibres.Units;

    public long UnprotectedUnits { get; private set; }

    /// <summary>The units on working paths and on backups.</summary>
    public long Paths { get; private set; }

    public long Sections { get; private set; }

    /// <summary>Of the flows alone: it has neither a price nor kilometres.</summary>
    public Score Score => Score.Unmeasured(BlockedUnits, Sections) with { UnprotectedUnits = UnprotectedUnits };

    /// <summary>In the order of the requests.</summary>
    public IEnumerable<Placed> All => ofRequest.SelectMany(placed => placed);

    public IEnumerable<Flow> Flows => All.Select(placed => placed.Flow);

    public IReadOnlyList<Placed> On(int fibre) => onFibre[fibre];

    public IReadOnlyList<Placed> Of(int request) => ofRequest[request];

    public long RoomOn(int fibre) => fibres.RoomOn(fibre) - Load[fibre];

    /// <summary>
    /// Places as much of a flow as is wanted and fits on consecutive wavelengths. Null if that is nothing.
    /// </summary>
    public Placed? PlacePiece(Flow flow)
    {
        var units = Math.Min(flow.Units, Waiting[flow.Request]);
        foreach (var end in flow.Ends)
        {
            units = Math.Min(units, RoomOn(End.Link(end)));
        }

        if (units <= 0)
        {
            return null;
        }

        var fitting = flow with { Units = units };
        var piece = Spectrum?.Tune(fitting) ?? fitting;
        var placed = new Placed(piece, PathCost.OfUnit(fibres, joins, piece));
        changes.Add((placed, IsAdded: true));
        Apply(placed, isAdded: true);
        return placed;
    }

    /// <summary>Places as much of a flow as is wanted and fits.</summary>
    public void Place(Flow flow)
    {
        var unitsLeft = flow.Units;
        while (PlacePiece(flow with { Units = unitsLeft }) is { } piece)
        {
            unitsLeft -= piece.Flow.Units;
        }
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

    private static List<Placed>[] EmptyLists(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new List<Placed>())];

    private static void SetListed(List<Placed> list, Placed placed, bool isListed)
    {
        if (isListed)
        {
            list.Add(placed);
        }
        else
        {
            list.Remove(placed);
        }
    }

    private void Apply(Placed placed, bool isAdded)
    {
        var flow = placed.Flow;
        var units = isAdded ? flow.Units : -flow.Units;
        foreach (var end in placed.Ends)
        {
            var fibre = End.Link(end);
            Load[fibre] += units;
            SetListed(onFibre[fibre], placed, isAdded);
        }

        if (isAdded)
        {
            Spectrum?.Take(flow);
        }
        else
        {
            Spectrum?.Release(flow);
        }

        SetListed(ofRequest[flow.Request], placed, isAdded);
        Waiting[flow.Request] -= units;
        BlockedUnits -= units;
        UnprotectedUnits += fibres.LacksBackup(flow) ? units : 0;
        Paths += flow.Backup is null ? units : 2 * units;
        Sections += units * placed.Sections;
    }
}
