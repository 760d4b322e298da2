using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

internal static class InducedCost
{
    /// <summary>The model for all requests, when the fibres never fill.</summary>
    public static ICostModel For(Instance instance, JoinEditor editor) =>
        GivenRouteCost.AddTo(WithoutRoutes(instance, editor), instance, editor);

    private static ICostModel WithoutRoutes(Instance instance, JoinEditor editor) =>
        instance.Network.NodeCount switch
        {
            <= 64 => new InducedCost<Bits64>(instance, editor),
            <= 128 => new InducedCost<Bits128>(instance, editor),
            <= 256 => new InducedCost<Bits256>(instance, editor),
            _ => Vector512.IsHardwareAccelerated
                ? Wide<Bits512>(instance, editor)
                : Wide<Twice<Bits256>>(instance, editor),
        };

    private static ICostModel Wide<T512>(Instance instance, JoinEditor editor)
        where T512 : unmanaged, INodeSet<T512> =>
        instance.Network.NodeCount switch
        {
            <= 512 => new InducedCost<T512>(instance, editor),
            <= 1024 => new InducedCost<Twice<T512>>(instance, editor),
            <= 2048 => new InducedCost<Twice<Twice<T512>>>(instance, editor),
            <= 4096 => new InducedCost<Twice<Twice<Twice<T512>>>>(instance, editor),
            _ => new InducedCost<Twice<Twice<Twice<Twice<T512>>>>>(instance, editor),
        };
}

/// <summary>The cost of the induced routes: a breadth-first search from all nodes at once, on bit sets.</summary>
/// <remarks>
/// Level k holds, for each node, the nodes within k sections. The cost is the units plus, for each level, the units that
/// it still misses. A move renews level 1 along the lines that it touched, and is often done or hopeless there. Each
/// further level is one sweep along the lines, after which only the pairs that changed are weighed.
/// </remarks>
internal sealed class InducedCost<TSet> : ICostModel
    where TSet : unmanaged, INodeSet<TSet>
{
    // Bounds the memory. A route of more sections is counted as this many, which misleads only the search.
    private static readonly int MostLevels = Unsafe.SizeOf<TSet>() <= 128 ? 256 : 48;

    private readonly JoinEditor editor;
    private readonly DemandMatrix<TSet> demands;
    private readonly NearSets<TSet> near;
    private readonly LineWindows windows;
    private readonly TSet[] tails;
    private readonly Forecast forecast = new(MostLevels);
    private Levels current = new();
    private Levels trial = new();
    private long change;

    public InducedCost(Instance instance, JoinEditor editor)
    {
        this.editor = editor;
        (demands, windows, tails) = (
            DemandMatrix<TSet>.Of(instance),
            new(instance),
            new TSet[instance.Network.EndCount]
        );
        near = new NearSets<TSet>(instance, demands, tails);
        windows.LayAll(editor.Mates);
        (current.Missing[0], current.Count, Cost) = (demands.Units, 1, 2 * demands.Units);
        change = CountLevels(near.Renew(windows.Stops, editor.Mates), long.MaxValue);
        Commit();
    }

    public long Cost { get; private set; }

    public bool IsExact => current.Missing[current.Count - 1] == 0;

    public long Work { get; private set; }

    private static int WorkPerStop => 3 + (Unsafe.SizeOf<TSet>() / 12);

    public long Propose(long limit)
    {
        windows.LayThrough(editor.Mates, editor.Changed);
        Work += 5 * WorkPerStop * windows.Stops.Length;
        var loss = near.Renew(windows.Stops, editor.Mates);
        return change = near.HasChanged ? CountLevels(loss, limit) : 0;
    }

    public void Commit()
    {
        if (near.HasChanged)
        {
            (current, trial, Cost) = (trial, current, Cost + change);
        }

        near.Commit();
    }

    public void Rollback() => near.Rollback();

    private long CountLevels(long loss, long limit)
    {
        forecast.Begin(limit);
        (trial.Missing[0], trial.Count) = (current.Missing[0] + loss, 1);
        for (var within = near.ByNode; trial.Missing[trial.Count - 1] > 0 && trial.Count < MostLevels; trial.Count++)
        {
            var level = trial.Count;
            if (forecast.IsHopeless(level, loss))
            {
                return loss;
            }

            if (level == 1)
            {
                windows.LayAll(editor.Mates);
            }

            var further = trial.Within[level] ??= new TSet[within.Length];
            Spread(within, further);
            var levelLoss = Weigh(level < current.Count ? current.Within[level]! : demands.Partners, further);
            trial.Missing[level] = (level < current.Count ? current.Missing[level] : 0) + levelLoss;
            (within, loss) = (further, loss + levelLoss);
            Work += (WorkPerStop + 3) * (windows.Stops.Length + within.Length);
        }

        for (var level = trial.Count; level < current.Count; level++)
        {
            loss -= current.Missing[level];
        }

        forecast.End(trial.Count, loss);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(TSet[] within, TSet[] further)
    {
        Array.Clear(further);
        var stops = windows.Stops;
        var sweep = new WindowSweep<TSet>(stops, within, tails);
        foreach (ref readonly var stop in stops)
        {
            further[stop.Node] |= sweep.UnionAround(in stop);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Weigh(TSet[] before, TSet[] after)
    {
        var loss = 0L;
        for (var node = 0; node < after.Length; node++)
        {
            loss += demands.Loss(node, in before[node], in after[node]);
        }

        return loss;
    }

    /// <summary>Entry k is for k + 1 sections. The sets of entry 0 are the near sets.</summary>
    private sealed class Levels
    {
        public TSet[]?[] Within { get; } = new TSet[MostLevels][];

        public long[] Missing { get; } = new long[MostLevels];

        public int Count { get; set; }
    }
}
