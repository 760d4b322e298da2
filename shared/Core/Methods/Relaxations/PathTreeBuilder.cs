using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Grows a <see cref="PathTree"/>, one link at a time.</summary>
/// <remarks>
/// A path can only go on where its suffix does, so nothing but its first node and the limits need a check.
/// </remarks>
internal sealed class PathTreeBuilder
{
    private const long WorkPerPath = 60;

    private readonly PathRules rules;
    private readonly Network network;
    private readonly SitePairs pairs;
    private readonly List<int> parent = [];
    private readonly List<int> suffix = [];
    private readonly List<int> reverse = [];
    private readonly List<int> lastEnd = [];
    private readonly List<int> pair = [];
    private readonly List<int> levelStarts = [0];

    /// <summary>The children of a path stand together, up to where those of the next begin.</summary>
    private readonly List<int> firstChild = [];

    /// <summary>The paths of the deepest level.</summary>
    private List<Tip> tips = [];

    private PathTreeBuilder(PathRules rules)
    {
        this.rules = rules;
        network = rules.Instance.Network;
        pairs = new SitePairs(network.NodeCount);
        if (!rules.KeepsAllPaths)
        {
            pairs.AddNear(rules.AreNear);
        }
    }

    /// <summary>Null if there are more paths than that, or the meter runs out.</summary>
    public static PathTree? Build(PathRules rules, int mostPaths, Meter meter)
    {
        var builder = new PathTreeBuilder(rules);
        builder.AddLinks();
        for (var links = 2; builder.tips.Count > 0; links++)
        {
            builder.levelStarts.Add(builder.parent.Count);
            var isComplete = builder.AddLevel(links, mostPaths);
            meter.Spend(WorkPerPath * builder.tips.Count);
            if (!isComplete || meter.IsSpent || !builder.FindReverses())
            {
                return null;
            }
        }

        return builder.ToTree();
    }

    private void AddLinks()
    {
        for (var end = 0; end < network.EndCount; end++)
        {
            Add(PathTree.None, PathTree.None, end, rules.Start(end));
            reverse.Add(End.Far(end));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddLevel(int links, int mostPaths)
    {
        var shorter = tips;
        tips = [];
        var path = levelStarts[links - 2];
        foreach (var tip in shorter)
        {
            firstChild.Add(parent.Count);
            if (links == 2)
            {
                foreach (var next in rules.EndsAfter(path))
                {
                    TryExtend(path, tip, next, links);
                }
            }
            else
            {
                var ofSuffix = suffix[path];
                for (var next = firstChild[ofSuffix]; next < firstChild[ofSuffix + 1]; next++)
                {
                    TryExtend(path, tip, next, links);
                }
            }

            if (parent.Count > mostPaths)
            {
                return false;
            }

            path++;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryExtend(int path, Tip tip, int newSuffix, int links)
    {
        var end = lastEnd[newSuffix];
        var isSimple = network.FarNode(end) != network.NodeAt(tip.FirstEnd);
        if (isSimple && rules.TryExtend(tip, end, links, out var longer))
        {
            Add(path, newSuffix, end, longer);
        }
    }

    private void Add(int ofParent, int ofSuffix, int end, Tip tip)
    {
        var carriesLight = rules.Instance.Transparency.Allows(tip.Impairment);
        parent.Add(ofParent);
        suffix.Add(ofSuffix);
        lastEnd.Add(end);
        pair.Add(carriesLight ? pairs.Add(network.NodeAt(tip.FirstEnd), network.FarNode(end)) : SitePairs.Apart);
        tips.Add(tip);
    }

    /// <summary>False if rounding let a path in one way and not the other, which no bound should rest on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindReverses()
    {
        foreach (var tip in tips)
        {
            var path = reverse.Count;
            var back = ChildOf(reverse[suffix[path]], End.Far(tip.FirstEnd));
            if (back == PathTree.None)
            {
                return false;
            }

            reverse.Add(back);
        }

        return true;
    }

    private int ChildOf(int path, int end)
    {
        for (var child = firstChild[path]; child < parent.Count && parent[child] == path; child++)
        {
            if (lastEnd[child] == end)
            {
                return child;
            }
        }

        return PathTree.None;
    }

    private PathTree ToTree() =>
        new()
        {
            Network = network,
            Pairs = pairs,
            Parent = [.. parent],
            Suffix = [.. suffix],
            Reverse = [.. reverse],
            LastEnd = [.. lastEnd],
            Pair = [.. pair],
            LevelStarts = [.. levelStarts],
        };
}
