using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Packs whole line systems into the network. Each collects the worth of all the pairs on it.</summary>
/// <remarks>
/// It sees what the <see cref="SectionModel"/> cannot: that a line of limited length must end somewhere. The
/// multipliers are rents for links and turns. Steps work on a <see cref="LinePool"/>, and each check prices every line
/// and renews the pool, which is column generation.
/// </remarks>
internal sealed class WholeLineModel : ILineModel
{
    private const long CheckWorkPerPath = 15;

    private const int NewLinesPerEnd = 5;

    /// <summary>An estimate, for when there is no pool yet.</summary>
    private const long StepWorkPerEnd = 2500;

    /// <summary>False for a path that is only a part of the lines in question.</summary>
    private readonly bool[] isLine;
    private readonly double[] rent;
    private readonly int[] inheritedLines;
    private LinePool? pool;

    /// <summary>The pool of the last step, which a check since then has replaced.</summary>
    private LinePool? blended;

    /// <summary>
    /// From the last check: each path's worth less its rents, and what each link could add to its rent.
    /// </summary>
    private long[] profit = [];

    /// <inheritdoc cref="profit"/>
    private long[] surplusOn = [];

    private long[] scratch = [];

    public WholeLineModel(PathTree paths)
        : this(
            paths,
            [.. Enumerable.Repeat(true, paths.Count)],
            new double[LinePool.SupplyOf(paths.Network).Length],
            []
        ) { }

    private WholeLineModel(PathTree paths, bool[] isLine, double[] rent, int[] inheritedLines)
    {
        Paths = paths;
        this.isLine = isLine;
        this.rent = rent;
        this.inheritedLines = inheritedLines;
    }

    public static Ascent Temperatures =>
        new()
        {
            Hot = 0.5,
            Cold = 0.02,
            FirstShare = 0.15,
        };

    public PathTree Paths { get; }

    public Ascent Ascent => Temperatures;

    public long WorkPerStep => pool?.WorkPerStep ?? (StepWorkPerEnd * Paths.Network.EndCount);

    public long WorkPerCheck => (CheckWorkPerPath * Paths.Count) + (LinePool.StepsToMake * WorkPerStep);

    private IEnumerable<int> LinesInUse => blended?.LinesInUse ?? inheritedLines;

    /// <summary>
    /// Its lines are simple paths. A line may also end at a node that it has passed, but its last link then makes no
    /// new pair direct, so long as light crosses any line and any one way between two sites will do.
    /// </summary>
    public static bool Suits(Instance instance)
    {
        var anyWayWillDo = !instance.HasProtection && !instance.SomeRoutesAreGiven;
        return !instance.Transparency.IsLimited && anyWayWillDo && instance.Installed.Length == 0;
    }

    /// <remarks>A check must have come first.</remarks>
    public void Step(double[] worth, double temperature, double[] directness)
    {
        pool!.Balance(worth, rent, temperature);
        pool.WriteDirectness(directness);
        blended = pool;
    }

    /// <remarks>
    /// A line's profit is shared out among its links, and a link is in one line at most. So the rents, and the largest
    /// share on each link, cover any design.
    /// </remarks>
    public long MostWorth(long[] worth, Ticks ticks)
    {
        if (profit.Length == 0)
        {
            profit = new long[Paths.Count];
            scratch = new long[Paths.Count];
        }

        var rentTicks = Array.ConvertAll(rent, ticks.OfMultiplier);
        PriceAll(worth, rentTicks);
        surplusOn = LargestShares(rentTicks);
        pool = new LinePool(Paths, NextPool());
        return LinePool.AllRents(Paths.Network, rentTicks) + surplusOn.Sum();
    }

    public ILineModel WithoutLossesAbove(long ticks)
    {
        var surplusAlong = scratch;
        var staysLine = new bool[Paths.Count];
        for (var path = 0; path < Paths.Count; path++)
        {
            var before = path < Paths.FirstLonger ? 0 : surplusAlong[Paths.Parent[path]];
            surplusAlong[path] = before + surplusOn[End.Link(Paths.LastEnd[path])];
            staysLine[path] = isLine[path] && surplusAlong[path] - profit[path] <= ticks;
        }

        return With(staysLine, new bool[Paths.Count]);
    }

    public ILineModel Restrict(bool[] isDropped, IReadOnlyList<Turn> joined)
    {
        var isJoined = new bool[Paths.Network.EndCount];
        foreach (var turn in joined)
        {
            isJoined[turn.A] = true;
            isJoined[turn.B] = true;
        }

        var staysLine = new bool[Paths.Count];
        for (var path = 0; path < Paths.Count; path++)
        {
            staysLine[path] = isLine[path] && MayEnd(path) && MayEnd(Paths.Reverse[path]);
        }

        return With(staysLine, isDropped);

        bool MayEnd(int path) => !isJoined[End.Far(Paths.LastEnd[path])];
    }

    public float[] Shares()
    {
        var shares = new float[Paths.Count];
        foreach (var (line, share) in blended!.Lines.Zip(blended.Shares))
        {
            shares[line] = (float)share;
            shares[Paths.Reverse[line]] = (float)share;
        }

        // First each start of a line gets its share, and then each suffix of those.
        foreach (var shorter in (int[][])[Paths.Parent, Paths.Suffix])
        {
            for (var path = Paths.Count - 1; path >= Paths.FirstLonger; path--)
            {
                shares[shorter[path]] += shares[path];
            }
        }

        return shares;
    }

    /// <summary>Also drops the paths that are part of no line.</summary>
    private WholeLineModel With(bool[] staysLine, bool[] isDropped)
    {
        var isUnused = Array.ConvertAll(staysLine, stays => !stays);
        for (var path = Paths.Count - 1; path >= Paths.FirstLonger; path--)
        {
            if (!isUnused[path])
            {
                isUnused[Paths.Parent[path]] = false;
                isUnused[Paths.Suffix[path]] = false;
            }

            isUnused[path] |= isDropped[path];
        }

        var fewer = Paths.Without(isUnused, out var kept);
        var renumbered = LinesInUse.Where(line => staysLine[line]).Select(line => Array.BinarySearch(kept, line));
        int[] stillInUse = [.. renumbered.Where(line => line >= 0)];
        return new WholeLineModel(fewer, PathTree.Pick(staysLine, kept), [.. rent], stillInUse);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceAll(long[] worth, long[] rentTicks)
    {
        var network = Paths.Network;
        var worthOfLastNode = scratch;
        for (var path = 0; path < Paths.FirstLonger; path++)
        {
            worthOfLastNode[path] = worth[Paths.Pair[path]];
            profit[path] = worthOfLastNode[path] - rentTicks[End.Link(path)];
        }

        for (var path = Paths.FirstLonger; path < Paths.Count; path++)
        {
            var end = Paths.LastEnd[path];
            var newRents = rentTicks[End.Link(end)] + rentTicks[network.LinkCount + network.NodeAt(end)];
            worthOfLastNode[path] = worth[Paths.Pair[path]] + worthOfLastNode[Paths.Suffix[path]];
            profit[path] = profit[Paths.Parent[path]] + worthOfLastNode[path] - newRents;
        }
    }

    /// <summary>A link in no line earns nothing, which is its rent less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] LargestShares(long[] rentTicks)
    {
        var largest = Array.ConvertAll(rentTicks[..Paths.Network.LinkCount], each => -each);
        var largestOnward = scratch;
        Array.Fill(largestOnward, long.MinValue);
        for (var links = Paths.Depth; links >= 1; links--)
        {
            for (var path = Paths.LevelStarts[links - 1]; path < Paths.LevelStarts[links]; path++)
            {
                // Division rounds towards 0, so one more is never too little.
                var own = isLine[path] ? (profit[path] / links) + 1 : long.MinValue;
                var share = Math.Max(own, largestOnward[path]);
                var link = End.Link(Paths.LastEnd[path]);
                largest[link] = Math.Max(largest[link], share);
                if (links > 1)
                {
                    var parent = Paths.Parent[path];
                    largestOnward[parent] = Math.Max(largestOnward[parent], share);
                }
            }
        }

        return largest;
    }

    /// <summary>
    /// The lines in use, and the best that stop at each link end, so that all of the network has some.
    /// </summary>
    private int[] NextPool()
    {
        var singleLinks = Enumerable.Range(0, Paths.Network.LinkCount).Select(End.First).Where(path => isLine[path]);
        var newcomers = MostProfitable().Select(path => Math.Min(path, Paths.Reverse[path]));
        return [.. singleLinks.Concat(LinesInUse).Concat(newcomers).Distinct()];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<int> MostProfitable()
    {
        // For each end, a list with the most profitable first.
        var best = new int[Paths.FirstLonger * NewLinesPerEnd];
        var toBeat = new long[Paths.FirstLonger];
        Array.Fill(best, PathTree.None);
        Array.Fill(toBeat, long.MinValue);
        for (var path = Paths.FirstLonger; path < Paths.Count; path++)
        {
            var end = Paths.LastEnd[path];
            if (profit[path] > toBeat[end] && isLine[path])
            {
                var ofEnd = best.AsSpan(end * NewLinesPerEnd, NewLinesPerEnd);
                Insert(ofEnd, path);
                toBeat[end] = ofEnd[^1] == PathTree.None ? long.MinValue : profit[ofEnd[^1]];
            }
        }

        return best.Where(path => path != PathTree.None);
    }

    private void Insert(Span<int> best, int path)
    {
        var place = best.Length - 1;
        while (place > 0 && (best[place - 1] == PathTree.None || profit[best[place - 1]] < profit[path]))
        {
            best[place] = best[place - 1];
            place--;
        }

        best[place] = path;
    }
}
