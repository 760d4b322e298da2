using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Lets each link end choose for itself how its line goes on, as far as one section reaches.</summary>
/// <remarks>
/// That is one way down the end's branch of the <see cref="PathTree"/>, and each path on it collects half its pair's
/// worth. Two kinds of multiplier make the ends agree. A path lies on a line exactly if its reverse does, so one is
/// paid a bonus that the other is charged. And a node of three links has room for only one turn, which the ends alone
/// do not see, so turns pay a toll. O(paths) for each step.
/// </remarks>
internal sealed class SectionModel : ILineModel
{
    private const long StepWorkPerPath = 12;
    private const long CheckWorkPerPath = 8;

    /// <summary>The tree has each path and each turn both ways.</summary>
    private const int Directions = 2;

    /// <summary>The share of the disagreement between a path and its reverse that one step takes away.</summary>
    private const float BonusStep = 0.07f;

    /// <summary>The share of its last move that a bonus makes again.</summary>
    private const float Momentum = 0.8f;

    /// <summary>The rise of a toll, in temperatures, when its node has one turn too many.</summary>
    private const double TollStep = 2;

    private readonly float[] bonus;
    private readonly double[] tollAt;
    private Blend? blend;

    /// <summary>From the last check: what each path and the best way on from it collect, and that way alone.</summary>
    private long[] collected = [];

    /// <inheritdoc cref="collected"/>
    private long[] bestOnward = [];

    public SectionModel(PathTree paths)
        : this(paths, new float[paths.Count], new double[paths.Network.NodeCount]) { }

    private SectionModel(PathTree paths, float[] bonus, double[] tollAt)
    {
        Paths = paths;
        this.bonus = bonus;
        this.tollAt = tollAt;
    }

    public PathTree Paths { get; }

    public Ascent Ascent =>
        new()
        {
            Hot = 0.15,
            Cold = 0.005,
            FirstShare = 0.1,
        };

    public long WorkPerStep => StepWorkPerPath * Paths.Count;

    public long WorkPerCheck => CheckWorkPerPath * Paths.Count;

    public void Step(double[] worth, double temperature, double[] directness)
    {
        blend ??= new Blend(Paths.Count);
        Price(blend.Value, worth, temperature);
        for (var links = Paths.Depth; links > 1; links--)
        {
            BlendWaysOn(blend, links - 1);
        }

        SpreadShares(blend, directness);
        MoveBonuses(blend, (float)temperature);
        MoveTolls(blend.Share, temperature);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long MostWorth(long[] worth, Ticks ticks)
    {
        if (collected.Length == 0)
        {
            collected = new long[Paths.Count];
            bestOnward = new long[Paths.Count];
        }

        Array.Clear(collected);
        Array.Clear(bestOnward);
        var most = ChargeTolls(ticks);
        for (var path = Paths.Count - 1; path >= 0; path--)
        {
            var halfRoundedUp = (worth[Paths.Pair[path]] + 1) / Directions;
            collected[path] += halfRoundedUp + ticks.OfMultiplier(bonus[path]) + bestOnward[path];
            var parent = Paths.Parent[path];
            if (parent == PathTree.None)
            {
                most += collected[path];
            }
            else
            {
                bestOnward[parent] = Math.Max(bestOnward[parent], collected[path]);
            }
        }

        return most;
    }

    public ILineModel WithoutLossesAbove(long ticks)
    {
        // With a path, every end along it must take the rest of it, in either direction.
        var ofFirstEnd = new long[Paths.Count];
        var ofAllEnds = new long[Paths.Count];
        for (var path = Paths.FirstLonger; path < Paths.Count; path++)
        {
            var parent = Paths.Parent[path];
            ofFirstEnd[path] = ofFirstEnd[parent] + bestOnward[parent] - collected[path];
            ofAllEnds[path] = ofFirstEnd[path] + ofAllEnds[Paths.Suffix[path]];
        }

        var isDropped = new bool[Paths.Count];
        for (var path = Paths.FirstLonger; path < Paths.Count; path++)
        {
            isDropped[path] = ofAllEnds[path] + ofAllEnds[Paths.Reverse[path]] > ticks;
        }

        return Restrict(isDropped, []);
    }

    /// <remarks>A turn whose rivals are gone needs no forcing, since joining it loses nothing.</remarks>
    public ILineModel Restrict(bool[] isDropped, IReadOnlyList<Turn> joined)
    {
        var fewer = Paths.Without(isDropped, out var kept);
        return new SectionModel(fewer, PathTree.Pick(bonus, kept), [.. tollAt]);
    }

    public float[] Shares() => blend!.Share;

    /// <summary>What each path collects itself, in temperatures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(float[] value, double[] worth, double temperature)
    {
        var coldness = 1 / temperature;
        var pair = Paths.Pair;
        for (var path = 0; path < value.Length; path++)
        {
            value[path] = (float)(coldness * ((worth[pair[path]] / Directions) + bonus[path]));
        }

        foreach (var path in Paths.TurnPaths)
        {
            value[path] -= (float)(coldness * tollAt[Paths.LastPassedNodeOf(path)]);
        }
    }

    /// <summary>Adds to each path of so many links a soft maximum of stopping there and of each way on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BlendWaysOn(Blend blend, int links)
    {
        var parent = Paths.Parent;
        var value = blend.Value;
        var onward = blend.Onward;
        var weight = blend.Share;
        var firstPath = Paths.LevelStarts[links - 1];
        var firstChild = Paths.LevelStarts[links];
        var afterChildren = Paths.LevelStarts[links + 1];

        // The largest is taken out first, so that no exponential overflows.
        onward.AsSpan(Paths.Level(links)).Clear();
        for (var child = firstChild; child < afterChildren; child++)
        {
            onward[parent[child]] = float.MaxNative(onward[parent[child]], value[child]);
        }

        for (var path = firstPath; path < firstChild; path++)
        {
            weight[path] = -onward[path];
        }

        for (var child = firstChild; child < afterChildren; child++)
        {
            weight[child] = value[child] - onward[parent[child]];
        }

        Lanes.Exp(weight.AsSpan(firstPath..afterChildren));
        for (var child = firstChild; child < afterChildren; child++)
        {
            weight[parent[child]] += weight[child];
        }

        Lanes.Log(weight.AsSpan(Paths.Level(links)));
        for (var path = firstPath; path < firstChild; path++)
        {
            onward[path] += weight[path];
            value[path] += onward[path];
        }
    }

    /// <summary>Turns each value into the logarithm of the path's share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadShares(Blend blend, double[] directness)
    {
        var parent = Paths.Parent;
        var logShare = blend.Value;
        logShare.AsSpan(Paths.Level(1)).Clear();
        for (var path = Paths.FirstLonger; path < logShare.Length; path++)
        {
            logShare[path] += logShare[parent[path]] - blend.Onward[parent[path]];
        }

        var share = blend.Share;
        logShare.CopyTo(share, 0);
        Lanes.Exp(share);

        var pair = Paths.Pair;
        Array.Clear(directness);
        for (var path = 0; path < share.Length; path++)
        {
            directness[pair[path]] += share[path] / Directions;
        }
    }

    /// <remarks>Rounding is the same for either sign, so the bonuses of a path and its reverse stay opposite.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveBonuses(Blend blend, float temperature)
    {
        var reverse = Paths.Reverse;
        var logShare = blend.Value;
        var lastMove = blend.LastMove;
        var step = BonusStep * temperature;
        for (var path = Paths.FirstLonger; path < bonus.Length; path++)
        {
            var disagreement = logShare[reverse[path]] - logShare[path];
            lastMove[path] = (Momentum * lastMove[path]) + (step * disagreement);
            bonus[path] += lastMove[path];
        }
    }

    private void MoveTolls(float[] share, double temperature)
    {
        var turnsAt = new double[tollAt.Length];
        foreach (var path in Paths.TurnPaths)
        {
            turnsAt[Paths.LastPassedNodeOf(path)] += share[path] / Directions;
        }

        for (var node = 0; node < tollAt.Length; node++)
        {
            var excess = turnsAt[node] - Paths.Network.MostTurnsAt(node);
            tollAt[node] = Math.Max(0, tollAt[node] + (TollStep * temperature * excess));
        }
    }

    /// <summary>Returns the most that any design pays.</summary>
    private long ChargeTolls(Ticks ticks)
    {
        foreach (var path in Paths.TurnPaths)
        {
            collected[path] -= ticks.OfMultiplier(tollAt[Paths.LastPassedNodeOf(path)]);
        }

        var mostPaid = 0L;
        for (var node = 0; node < tollAt.Length; node++)
        {
            mostPaid += Directions * Paths.Network.MostTurnsAt(node) * ticks.OfMultiplier(tollAt[node]);
        }

        return mostPaid;
    }

    /// <summary>What a step works on, for each path. A model that only waits to be branched has none.</summary>
    private sealed class Blend(int count)
    {
        public float[] Value { get; } = new float[count];

        public float[] Onward { get; } = new float[count];

        public float[] Share { get; } = new float[count];

        public float[] LastMove { get; } = new float[count];
    }
}
