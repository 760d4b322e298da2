using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Pools;

/// <summary>The cheapest path of a pool, or its cheapest pair.</summary>
/// <param name="Sections">Of one unit.</param>
/// <param name="Lanes">A bit for each path that was chosen.</param>
internal readonly record struct Pick(int Sections, ulong Lanes);

/// <summary>
/// Up to 64 candidate paths of one request, laid out so that their sections are counted side by side.
/// </summary>
/// <remarks>
/// Each path is a lane, and 32 lanes are a block of one vector. A cell is one link position of one block. The caller
/// keeps for each cell the lanes whose turn before that link is not joined, and all else is fixed.
/// </remarks>
internal sealed class PathPool
{
    public const int MostPaths = 2 * LanesPerBlock;
    public const int LanesPerBlock = 32;

    /// <summary>Positions and counts are bytes, so a path has fewer links than this.</summary>
    public const byte PastTheEnd = byte.MaxValue;

    /// <summary>For each cell and lane, the position past the longest transparent stretch that starts there.</summary>
    private readonly Vector256<byte>[] lightEnds;

    private readonly ulong[]? partners;
    private readonly ulong allLanes;
    private readonly int cellsOfFirstBlock;

    /// <summary>No path needs fewer sections, however the lines are laid.</summary>
    private readonly int fewestOfPath;

    /// <param name="instance">Says how far light goes.</param>
    /// <param name="paths">At least one; with partners, at least one pair.</param>
    /// <param name="partners">For each path, the lanes that make a pair with it. Null if one path is enough.</param>
    public PathPool(Instance instance, List<int[]> paths, ulong[]? partners)
    {
        Paths = paths;
        this.partners = partners;
        allLanes = ulong.MaxValue >> (MostPaths - paths.Count);
        var blocks = paths.Chunk(LanesPerBlock).Select(block => LightEndsOf(instance, block)).ToList();
        cellsOfFirstBlock = blocks[0].Length;
        lightEnds = [.. blocks.SelectMany(cells => cells)];

        var allJoined = new uint[CellCount];
        var counts = Count(allJoined);
        while (LanesWith(counts, fewestOfPath) == 0)
        {
            fewestOfPath++;
        }

        FewestSections = Cheapest(allJoined).Sections;
    }

    public IReadOnlyList<int[]> Paths { get; }

    public int CellCount => lightEnds.Length;

    /// <summary>No pick has fewer.</summary>
    public int FewestSections { get; }

    public static ulong Bit(int lane) => 1UL << lane;

    public int CellOf(int lane, int position) => lane < LanesPerBlock ? position : cellsOfFirstBlock + position;

    /// <param name="cuts">For each cell, the lanes whose turn before it is not joined.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pick Cheapest(ReadOnlySpan<uint> cuts)
    {
        var counts = Count(cuts);
        var fewest = fewestOfPath;
        while (LanesWith(counts, fewest) == 0)
        {
            fewest++;
        }

        return partners is null ? new Pick(fewest, Lowest(LanesWith(counts, fewest))) : CheapestPair(counts, fewest);
    }

    private static Vector256<byte>[] LightEndsOf(Instance instance, int[][] block)
    {
        var cells = new Vector256<byte>[block.Max(path => path.Length)];
        Span<byte> lanes = stackalloc byte[LanesPerBlock];
        for (var position = 0; position < cells.Length; position++)
        {
            lanes.Fill(PastTheEnd);
            foreach (var (lane, path) in block.Index())
            {
                var stretch = instance.Transparency.LongestStart(path.AsSpan(Math.Min(position, path.Length)));
                if (position + stretch < path.Length)
                {
                    lanes[lane] = (byte)(position + stretch);
                }
            }

            cells[position] = Vector256.Create<byte>(lanes);
        }

        return cells;
    }

    private static ulong Lowest(ulong lanes) => lanes & (0 - lanes);

    /// <summary>
    /// As <see cref="Routing.Paths.Sections"/> does for one path: ride until a cut, or until the light ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> CountBlock(ReadOnlySpan<Vector256<byte>> lightEnds, ReadOnlySpan<uint> cuts)
    {
        var sections = Vector256<byte>.One;
        var position = Vector256<byte>.Zero;
        var lightEnd = lightEnds[0];
        for (var cell = 1; cell < lightEnds.Length; cell++)
        {
            position += Vector256<byte>.One;
            var startsSection = Spread(cuts[cell]) | Vector256.Equals(lightEnd, position);

            // A lane that is all ones is minus one.
            sections -= startsSection;
            lightEnd = Vector256.ConditionalSelect(startsSection, lightEnds[cell], lightEnd);
        }

        return sections;
    }

    /// <summary>Turns each bit into a lane of all ones or all zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Spread(uint bits)
    {
        // Each group of eight lanes takes one byte of the bits, from its own half of the vector, and tests one bit
        // each.
        var byteOfLane = Vector256.Create(0, 0x0101010101010101, 0x1212121212121212, 0x1313131313131313UL).AsByte();
        var bitOfLane = Vector256.Create(0x8040201008040201UL).AsByte();
        var bytes = Vector256.ShuffleNative(Vector256.Create(bits).AsByte(), byteOfLane);
        return Vector256.Equals(bytes & bitOfLane, bitOfLane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Counts Count(ReadOnlySpan<uint> cuts)
    {
        var first = CountBlock(lightEnds.AsSpan(0, cellsOfFirstBlock), cuts);
        var second =
            CellCount > cellsOfFirstBlock
                ? CountBlock(lightEnds.AsSpan(cellsOfFirstBlock), cuts[cellsOfFirstBlock..])
                : Vector256<byte>.Zero;
        return new Counts(first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong LanesWith(in Counts counts, int sections)
    {
        var wanted = Vector256.Create((byte)Math.Min(sections, PastTheEnd));
        ulong first = Vector256.Equals(counts.First, wanted).ExtractMostSignificantBits();
        ulong second = Vector256.Equals(counts.Second, wanted).ExtractMostSignificantBits();
        return (first | (second << LanesPerBlock)) & allLanes;
    }

    /// <summary>Takes the cheaper path of the pair in ascending order, until it is too dear to be that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Pick CheapestPair(in Counts counts, int fewest)
    {
        var best = new Pick(int.MaxValue, 0);
        for (var cheaper = fewest; 2 * cheaper < best.Sections; cheaper++)
        {
            var lanes = LanesWith(counts, cheaper);
            var partnersOfAny = PartnersOf(lanes) & allLanes;
            for (var dearer = cheaper; partnersOfAny != 0 && cheaper + dearer < best.Sections; dearer++)
            {
                var partner = Lowest(partnersOfAny & LanesWith(counts, dearer));
                if (partner != 0)
                {
                    best = new Pick(cheaper + dearer, partner | Lowest(lanes & PartnersOf(partner)));
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong PartnersOf(ulong lanes)
    {
        var all = 0UL;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            all |= partners![BitOperations.TrailingZeroCount(lanes)];
        }

        return all;
    }

    /// <summary>The sections of each lane of the two blocks.</summary>
    private readonly record struct Counts(Vector256<byte> First, Vector256<byte> Second);
}
