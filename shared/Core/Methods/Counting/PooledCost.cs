using System.Runtime.CompilerServices;
using Lineweave.Core.Methods.Pools;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// The cost of the constrained requests, each on the cheapest path or pair of its pool. The router may still find
/// cheaper ones outside it.
/// </summary>
/// <remarks>
/// A request can lose only if a move cuts a turn of the paths that it has picked, and gain only if a move joins a turn
/// of its pool. Losses are counted first, so that a move can be given up once the gains cannot make up for them.
/// </remarks>
internal sealed class PooledCost : ICostModel
{
    /// <summary>Of the units that a move might help, seldom more than this share save a section.</summary>
    private const double MostGainingShare = 0.25;

    // In the units of an allowance.
    private const int WorkPerPassage = 4;
    private const int WorkPerPool = 30;
    private const int WorkPerCell = 2;

    private readonly PathPools pools;
    private readonly JoinEditor editor;

    /// <summary>For each cell, the lanes whose turn before it is not joined.</summary>
    private readonly uint[] cuts;

    /// <summary>For each pool, as of the last commit.</summary>
    private readonly Pick[] picks;

    /// <summary>For each pool, 1 if its pick has more sections than the fewest, and otherwise 0.</summary>
    private readonly byte[] hasRoomToGain;

    // What the move under way has done so far.
    private readonly PoolList mayLose;
    private readonly PoolList mayGain;
    private readonly List<Passage[]> toggled = [];
    private readonly List<Recount> recounts = [];
    private long unitsThatMayGain;
    private long change;

    public PooledCost(PathPools pools, JoinEditor editor)
    {
        this.pools = pools;
        this.editor = editor;
        cuts = new uint[pools.FirstCells[^1]];
        foreach (var turn in pools.Turns.Where(turn => !editor.Joins.Has(turn)))
        {
            Toggle(pools.Through(turn));
        }

        picks = [.. Enumerable.Range(0, pools.Pools.Length).Select(Cheapest)];
        hasRoomToGain = [.. Enumerable.Range(0, picks.Length).Select(RoomToGain)];
        mayLose = new PoolList(picks.Length);
        mayGain = new PoolList(picks.Length);
        Cost = picks.Zip(pools.Units, (pick, units) => PathCost.PerSection * pick.Sections * units).Sum();
    }

    public long Cost { get; private set; }

    public bool IsExact => false;

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Propose(long limit)
    {
        foreach (var end in editor.Changed)
        {
            if (editor.MateBefore(end) != editor.Mates[end])
            {
                NoteCut(PassagesOnce(end, editor.MateBefore(end)));
                NoteJoin(PassagesOnce(end, editor.Mates[end]));
            }
        }

        foreach (var pool in mayGain.Pools)
        {
            unitsThatMayGain += pools.Units[pool];
        }

        if (RecountWhileHopeful(mayLose, limit))
        {
            RecountWhileHopeful(mayGain, limit);
        }

        return change;
    }

    public void Commit()
    {
        foreach (var recount in recounts)
        {
            picks[recount.Pool] = recount.Pick;
            hasRoomToGain[recount.Pool] = RoomToGain(recount.Pool);
        }

        Cost += change;
        ForgetMove();
    }

    public void Rollback()
    {
        toggled.ForEach(Toggle);
        ForgetMove();
    }

    /// <summary>
    /// Both ends of a changed join come up, so it is taken at the lower. This also passes over a free end.
    /// </summary>
    private Passage[] PassagesOnce(int end, int mate)
    {
        var passages = mate > end ? pools.Through(new Turn(end, mate)) : [];
        toggled.Add(passages);
        Work += WorkPerPassage * passages.Length;
        return passages;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteCut(Passage[] passages)
    {
        foreach (var passage in passages)
        {
            cuts[passage.Cell] ^= passage.LanesInBlock;
            var cutsPick = (passage.Lanes & picks[passage.Pool].Lanes) != 0;
            if (cutsPick)
            {
                mayLose.Add(passage.Pool, times: 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteJoin(Passage[] passages)
    {
        foreach (var passage in passages)
        {
            cuts[passage.Cell] ^= passage.LanesInBlock;
            mayGain.Add(passage.Pool, hasRoomToGain[passage.Pool]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RecountWhileHopeful(PoolList touched, long limit)
    {
        foreach (var pool in touched.Pools)
        {
            var isRecounted = !touched.IsWaiting(pool);
            if (isRecounted)
            {
                continue;
            }

            var units = pools.Units[pool];
            var largestGains = PathCost.PerSection * Math.Min(unitsThatMayGain, units);
            var likelyGains = PathCost.PerSection * MostGainingShare * unitsThatMayGain;
            if (change - largestGains - likelyGains > limit)
            {
                return false;
            }

            var pick = Cheapest(pool);
            recounts.Add(new Recount(pool, pick));
            change += PathCost.PerSection * units * (pick.Sections - picks[pool].Sections);
            unitsThatMayGain -= mayGain.IsWaiting(pool) ? units : 0;
            mayGain.Settle(pool);
        }

        return true;
    }

    private byte RoomToGain(int pool) => (byte)(picks[pool].Sections > pools.Pools[pool].FewestSections ? 1 : 0);

    private Pick Cheapest(int pool)
    {
        var cells = cuts.AsSpan(pools.FirstCells[pool]..pools.FirstCells[pool + 1]);
        Work += WorkPerPool + (WorkPerCell * cells.Length);
        return pools.Pools[pool].Cheapest(cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Toggle(Passage[] passages)
    {
        foreach (var passage in passages)
        {
            cuts[passage.Cell] ^= passage.LanesInBlock;
        }
    }

    private void ForgetMove()
    {
        mayLose.Clear();
        mayGain.Clear();
        toggled.Clear();
        recounts.Clear();
        unitsThatMayGain = 0;
        change = 0;
    }

    private readonly record struct Recount(int Pool, Pick Pick);

    /// <summary>Pools that wait to be counted again, each listed once.</summary>
    private sealed class PoolList(int poolCount)
    {
        // One more, because a pool is written before it is known to count.
        private readonly int[] listed = new int[poolCount + 1];
        private readonly byte[] isWaiting = new byte[poolCount];
        private int count;

        public ReadOnlySpan<int> Pools => listed.AsSpan(0, count);

        public bool IsWaiting(int pool) => isWaiting[pool] != 0;

        /// <summary>Adds a pool 1 or 0 times, unless it is there. A branch here is hard to predict.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int pool, byte times)
        {
            listed[count] = pool;
            count += times & ~isWaiting[pool];
            isWaiting[pool] |= times;
        }

        public void Settle(int pool) => isWaiting[pool] = 0;

        public void Clear()
        {
            Array.Clear(isWaiting);
            count = 0;
        }
    }
}
