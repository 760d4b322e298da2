using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>The simple paths that one section could take, in both directions, each a child of its own start.</summary>
/// <remarks>
/// Paths are numbered shortest first, so a path comes after its parent and its suffix. Those of one link have the
/// number of the end that they leave by. Every part of a path is in the tree too.
/// </remarks>
internal sealed record PathTree
{
    public const int None = -1;

    public required Network Network { get; init; }

    public required SitePairs Pairs { get; init; }

    /// <summary>The path without its last link.</summary>
    public required int[] Parent { get; init; }

    /// <summary>The path without its first link.</summary>
    public required int[] Suffix { get; init; }

    public required int[] Reverse { get; init; }

    /// <summary>The end by which the path enters its last link.</summary>
    public required int[] LastEnd { get; init; }

    /// <summary>The number of its two sites in <see cref="Pairs"/>.</summary>
    public required int[] Pair { get; init; }

    /// <summary>Where the paths of 1, 2, 3... links begin, and at last the count.</summary>
    public required int[] LevelStarts { get; init; }

    public int Count => Parent.Length;

    /// <summary>The links of the longest path.</summary>
    public int Depth => LevelStarts.Length - 1;

    /// <summary>The first path of more than one link.</summary>
    public int FirstLonger => Network.EndCount;

    /// <summary>The paths of two links, one for each direction of each turn.</summary>
    public IEnumerable<int> TurnPaths
    {
        get
        {
            var after = Depth >= 2 ? LevelStarts[2] : FirstLonger;
            return Enumerable.Range(FirstLonger, after - FirstLonger);
        }
    }

    public Range Level(int links) => LevelStarts[links - 1]..LevelStarts[links];

    /// <summary>The turn before the last link.</summary>
    public Turn LastTurnOf(int path) => new(End.Far(LastEnd[Parent[path]]), LastEnd[path]);

    /// <summary>The node before the last link.</summary>
    public int LastPassedNodeOf(int path) => Network.NodeAt(LastEnd[path]);

    public int[] EndsOf(int path)
    {
        var ends = new List<int>();
        for (var start = path; start != None; start = Parent[start])
        {
            ends.Add(LastEnd[start]);
        }

        ends.Reverse();
        return [.. ends];
    }

    /// <summary>The tree without these paths and all that contain one. Single links always stay.</summary>
    /// <param name="isDropped">Must be the same for a path and its reverse.</param>
    /// <param name="kept">For each path of the new tree, its number in this one.</param>
    public PathTree Without(bool[] isDropped, out int[] kept)
    {
        var renumbered = new int[Count];
        var survivors = new List<int>();
        var levelStarts = new List<int> { 0 };
        for (var links = 1; links <= Depth; links++)
        {
            for (var path = LevelStarts[links - 1]; path < LevelStarts[links]; path++)
            {
                var stays = links == 1 || (!isDropped[path] && HasBothParts(path));
                renumbered[path] = stays ? survivors.Count : None;
                if (stays)
                {
                    survivors.Add(path);
                }
            }

            if (survivors.Count > levelStarts[^1])
            {
                levelStarts.Add(survivors.Count);
            }
        }

        kept = [.. survivors];
        return this with
        {
            Parent = Renumber(Pick(Parent, kept)),
            Suffix = Renumber(Pick(Suffix, kept)),
            Reverse = Renumber(Pick(Reverse, kept)),
            LastEnd = Pick(LastEnd, kept),
            Pair = Pick(Pair, kept),
            LevelStarts = [.. levelStarts],
        };

        bool HasBothParts(int path) => renumbered[Parent[path]] != None && renumbered[Suffix[path]] != None;

        int[] Renumber(int[] paths)
        {
            foreach (ref var path in paths.AsSpan())
            {
                path = path == None ? None : renumbered[path];
            }

            return paths;
        }
    }

    /// <summary>The values of the paths that were kept.</summary>
    public static T[] Pick<T>(T[] byPath, int[] kept)
    {
        var picked = new T[kept.Length];
        for (var path = 0; path < kept.Length; path++)
        {
            picked[path] = byPath[kept[path]];
        }

        return picked;
    }
}
