using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>
/// The few line systems that a <see cref="WholeLineModel"/> works on between two checks, and their blend.
/// </summary>
/// <remarks>
/// A line uses resources: its links, and a turn at each node that it passes. Nodes are numbered after links.
/// </remarks>
internal sealed class LinePool
{
    /// <summary>Making a pool takes as long as so many steps on it.</summary>
    public const long StepsToMake = 4;

    /// <summary>How often a step goes through the resources.</summary>
    private const int Sweeps = 4;

    /// <summary>Keeps exponentials finite.</summary>
    private const double LargestExponent = 40;

    /// <summary>A line with a smaller share adds nothing worth counting.</summary>
    private const double LeastShare = 1e-4;

    private const long WorkPerLine = 30;
    private const long WorkPerUse = 8;

    private readonly int[][] pairsOf;
    private readonly int[][] resourcesOf;
    private readonly int[][] usersOf;
    private readonly int[] supply;
    private readonly bool[] wasUsed;

    public LinePool(PathTree paths, int[] lines)
        : this(paths.Network, lines, paths.EndsOf, (line, ends) => PairsOn(paths, line, ends.Length)) { }

    public LinePool(Network network, int[] lines, Func<int, int[]> endsOf, Func<int, int[], int[]> pairsOn)
    {
        Lines = lines;
        Shares = new double[lines.Length];
        wasUsed = new bool[lines.Length];
        supply = SupplyOf(network);
        pairsOf = new int[lines.Length][];
        resourcesOf = new int[lines.Length][];
        var users = Array.ConvertAll(supply, _ => new List<int>());
        for (var line = 0; line < lines.Length; line++)
        {
            var ends = endsOf(lines[line]);
            pairsOf[line] = pairsOn(lines[line], ends);
            resourcesOf[line] = ResourcesOn(network, ends);
            foreach (var resource in resourcesOf[line])
            {
                users[resource].Add(line);
            }

            WorkPerStep += WorkPerLine + pairsOf[line].Length + (WorkPerUse * resourcesOf[line].Length);
        }

        usersOf = Array.ConvertAll(users, list => list.ToArray());
    }

    /// <summary>The numbers that they were given by.</summary>
    public int[] Lines { get; }

    public double[] Shares { get; }

    public long WorkPerStep { get; }

    /// <summary>Those that had a part in some blend.</summary>
    public IEnumerable<int> LinesInUse => Lines.Where((_, line) => wasUsed[line]);

    public static int[] SupplyOf(Network network)
    {
        var ofLinks = Enumerable.Repeat(1, network.LinkCount);
        var ofNodes = Enumerable.Range(0, network.NodeCount).Select(network.MostTurnsAt);
        return [.. ofLinks, .. ofNodes];
    }

    /// <summary>What a design pays that uses every resource to the full.</summary>
    public static long AllRents(Network network, long[] rent) =>
        SupplyOf(network).Zip(rent, (supply, each) => supply * each).Sum();

    /// <summary>Sinkhorn's scaling: each resource in turn gets the rent at which its users just fill it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance(double[] worth, double[] rent, double temperature)
    {
        for (var line = 0; line < Shares.Length; line++)
        {
            var profit = Sum(pairsOf[line], worth) - Sum(resourcesOf[line], rent);
            Shares[line] = Math.Exp(Math.Clamp(profit / temperature, -LargestExponent, LargestExponent));
        }

        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var resource = 0; resource < rent.Length; resource++)
            {
                var users = usersOf[resource];
                var excess = users.Length == 0 ? -LargestExponent : Math.Log(Sum(users, Shares) / supply[resource]);
                var rise = Math.Max(excess, Math.Max(-LargestExponent, -rent[resource] / temperature));
                if (rise == 0)
                {
                    continue;
                }

                rent[resource] = Math.Max(0, rent[resource] + (rise * temperature));
                var factor = Math.Exp(-rise);
                foreach (var line in users)
                {
                    Shares[line] *= factor;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteDirectness(double[] directness)
    {
        Array.Clear(directness);
        for (var line = 0; line < Shares.Length; line++)
        {
            var share = Shares[line];
            if (share >= LeastShare)
            {
                wasUsed[line] = true;
                foreach (var pair in pairsOf[line])
                {
                    directness[pair] += share;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(int[] places, double[] values)
    {
        var sum = 0.0;
        foreach (var place in places)
        {
            sum += values[place];
        }

        return sum;
    }

    /// <summary>Every part of a path is the suffix of one of its starts.</summary>
    private static int[] PairsOn(PathTree paths, int line, int links)
    {
        var pairs = new int[links * (links + 1) / 2];
        var count = 0;
        for (var start = line; start != PathTree.None; start = paths.Parent[start])
        {
            for (var part = start; part != PathTree.None; part = paths.Suffix[part])
            {
                pairs[count++] = paths.Pair[part];
            }
        }

        return pairs;
    }

    private static int[] ResourcesOn(Network network, int[] ends)
    {
        var resources = new List<int>(2 * ends.Length);
        for (var position = 0; position < ends.Length; position++)
        {
            resources.Add(End.Link(ends[position]));

            // At a node with an even number of links, the links alone limit the turns.
            var node = network.NodeAt(ends[position]);
            if (position > 0 && int.IsOddInteger(network.EndsAt(node).Length))
            {
                resources.Add(network.LinkCount + node);
            }
        }

        return [.. resources];
    }
}
