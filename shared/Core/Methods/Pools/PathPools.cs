using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Pools;

/// <summary>Where some paths of one pool take a turn.</summary>
/// <param name="Pool">The pool's number.</param>
/// <param name="Cell">The cell just after the turn, counted through all pools.</param>
/// <param name="Lanes">The paths, all of one block.</param>
internal readonly record struct Passage(int Pool, int Cell, ulong Lanes)
{
    /// <summary>The paths as bits of their block.</summary>
    public uint LanesInBlock => (uint)(Lanes | (Lanes >> PathPool.LanesPerBlock));
}

/// <summary>
/// The pools of an instance's constrained requests, those with most units first, and an index from turns to paths.
/// They do not depend on the line systems, so they are made once. Safe to share between threads.
/// </summary>
internal sealed class PathPools
{
    /// <summary>Requests times nodes, past which a move on pools is too slow for a search to get anywhere.</summary>
    private const long MostSize = 300_000;

    private static readonly ConditionalWeakTable<Instance, Lazy<PathPools>> Known = [];

    private readonly Dictionary<Turn, Passage[]> passages;

    private PathPools(Instance instance)
    {
        var chooser = new PathChooser(instance);
        var constrained = instance.BySource.Where(index => instance.IsConstrained(instance.Requests[index]));
        var pools = constrained.Select(index => (instance.Requests[index].Units, Pool: chooser.PoolFor(index)));
        var heaviestFirst = pools.OrderByDescending(entry => entry.Units).ToList();
        Pools = [.. heaviestFirst.Select(entry => entry.Pool)];
        Units = [.. heaviestFirst.Select(entry => entry.Units)];

        FirstCells = new int[Pools.Length + 1];
        var byTurn = new Dictionary<Turn, List<Passage>>();
        foreach (var (number, pool) in Pools.Index())
        {
            FirstCells[number + 1] = FirstCells[number] + pool.CellCount;
            AddToIndex(number, byTurn);
        }

        passages = byTurn.ToDictionary(entry => entry.Key, entry => entry.Value.ToArray());
    }

    public PathPool[] Pools { get; }

    /// <summary>Of each pool's request.</summary>
    public long[] Units { get; }

    /// <summary>Where each pool's cells begin, and last of all how many there are.</summary>
    public int[] FirstCells { get; }

    public IEnumerable<Turn> Turns => passages.Keys;

    /// <summary>Whether an instance has constrained requests, and is small enough to search on their pools.</summary>
    public static bool Suit(Instance instance)
    {
        var nodes = instance.Network.NodeCount;
        var size = (long)instance.ConstrainedCount * nodes;
        return size is > 0 and <= MostSize && nodes < PathPool.PastTheEnd && !instance.AllowRepeatedNodes;
    }

    public static PathPools Of(Instance instance) =>
        Known.GetValue(instance, key => new Lazy<PathPools>(() => new PathPools(key))).Value;

    public Passage[] Through(Turn turn) => passages.GetValueOrDefault(turn, []);

    private void AddToIndex(int number, Dictionary<Turn, List<Passage>> byTurn)
    {
        var pool = Pools[number];
        var longest = pool.Paths.Max(path => path.Length);
        for (var position = 1; position < longest; position++)
        {
            for (var lane = 0; lane < pool.Paths.Count; lane++)
            {
                if (position < pool.Paths[lane].Length)
                {
                    var cell = FirstCells[number] + pool.CellOf(lane, position);
                    Add(Turn.Before(pool.Paths[lane], position), new Passage(number, cell, PathPool.Bit(lane)));
                }
            }
        }

        // The lanes of one cell come one after another, so they can share an entry.
        void Add(Turn turn, Passage passage)
        {
            if (!byTurn.TryGetValue(turn, out var known))
            {
                byTurn[turn] = [passage];
            }
            else if (known[^1].Cell == passage.Cell)
            {
                known[^1] = passage with { Lanes = passage.Lanes | known[^1].Lanes };
            }
            else
            {
                known.Add(passage);
            }
        }
    }
}
