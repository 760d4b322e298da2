using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>The fewest sections that each request could need if the line systems were laid for it alone.</summary>
internal static class FewestSections
{
    public const string Proof = "each demand's fewest sections";

    private const int BitsPerByte = 8;

    public static int[] For(Instance instance, CancellationToken stop = default)
    {
        var fewest = new int[instance.Requests.Length];
        var installed = instance.InstalledJoins();
        foreach (var flow in Flow.Given(instance))
        {
            fewest[flow.Request] = AlongRoute(instance, installed, flow.Path);
        }

        if (instance.FreeBySource.Length == 0)
        {
            return fewest;
        }

        var near = OneSectionAway(instance, installed, stop);
        foreach (var group in instance.FreeBySource)
        {
            stop.ThrowIfCancellationRequested();
            CountFromSource(instance, near, group, fewest);
        }

        return fewest;
    }

    private static int AlongRoute(Instance instance, Joins installed, int[] route)
    {
        var sections = 0;
        var start = 0;
        while (start < route.Length)
        {
            var isOnInstalled = instance.IsInstalled(End.Link(route[start]));
            start = isOnInstalled
                ? Sections.EndOf(instance, installed, route, start)
                : EndOfNewSection(instance, route, start);
            sections++;
        }

        return sections;
    }

    /// <summary>The position just past the longest section that a new line could carry from a start.</summary>
    private static int EndOfNewSection(Instance instance, int[] route, int start)
    {
        var firstLink = End.Link(route[start]);
        var km = instance.Network.Km(firstLink);
        var impairment = instance.Transparency.OfLink(firstLink);
        for (var next = start + 1; next < route.Length; next++)
        {
            var link = End.Link(route[next]);
            km += instance.Network.Km(link);
            impairment += instance.Transparency.OfLink(link);

            var links = next - start + 1;
            var fitsOneLine = !instance.IsInstalled(link) && links <= instance.MaxLineLinks && km <= instance.MaxLineKm;
            if (!fitsOneLine || !instance.Transparency.Allows(impairment))
            {
                return next;
            }
        }

        return route.Length;
    }

    /// <summary>A breadth-first search from the group's source, in which each round is one more section.</summary>
    private static void CountFromSource(Instance instance, BitArray[] near, SourceGroup group, int[] fewest)
    {
        var reached = new BitArray(near[group.Source]);
        var expanded = new BitArray(near.Length);
        var waiting = group.Requests.ToList();
        for (var sections = 1; ; sections++)
        {
            foreach (var request in waiting)
            {
                fewest[request] = sections;
            }

            waiting.RemoveAll(request => reached[instance.Requests[request].Target]);
            if (waiting.Count == 0)
            {
                return;
            }

            var reachedBefore = new BitArray(reached);
            var frontier = expanded.Xor(reachedBefore);
            AddNeighbours(frontier, near, reached);
            expanded = reachedBefore;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddNeighbours(BitArray frontier, BitArray[] near, BitArray reached)
    {
        var bytes = CollectionsMarshal.AsBytes(frontier);
        for (var place = 0; place < bytes.Length; place++)
        {
            for (uint bits = bytes[place]; bits != 0; bits &= bits - 1)
            {
                reached.Or(near[(place * BitsPerByte) + BitOperations.TrailingZeroCount(bits)]);
            }
        }
    }

    /// <summary>For each node, at least the nodes that one section could reach, on a new or installed line.</summary>
    private static BitArray[] OneSectionAway(Instance instance, Joins installed, CancellationToken stop)
    {
        // A new line could take any path, so its kilometres, noise and links each prune alone. That lets too many in.
        var longestKm = Math.Min(instance.Transparency.LongestKm, instance.MaxLineKm);
        var prunesByDistance = double.IsFinite(longestKm);

        // Where distance prunes, it also tells which nodes are connected.
        var prunesByLinks = !prunesByDistance || instance.MaxLineLinks < instance.Network.NodeCount;
        var byKm = new ShortestPathTree(instance);
        var byNoise = new Distances(instance.Network);
        var noiseOfNewLinks = NoiseOfNewLinks(instance);
        var byLinks = new BreadthFirstTree(instance);

        var near = new BitArray[instance.Network.NodeCount];
        for (var node = 0; node < near.Length; node++)
        {
            stop.ThrowIfCancellationRequested();
            if (prunesByLinks)
            {
                byLinks.Grow(node, avoidInstalled: true);
            }

            if (prunesByDistance)
            {
                byKm.Grow(node, longestKm, avoidInstalled: true);
            }

            if (noiseOfNewLinks is not null)
            {
                byNoise.Grow(node, noiseOfNewLinks);
            }

            near[node] = new BitArray(near.Length);
            foreach (var other in prunesByLinks ? byLinks.Order : byKm.Reached)
            {
                var isTooFar = prunesByDistance && byKm.KmTo(other) > longestKm;
                var isTooNoisy = noiseOfNewLinks is not null && byNoise[other] > instance.Transparency.MostNoise;
                var hasTooManyLinks = prunesByLinks && byLinks.LinksTo(other) > instance.MaxLineLinks;
                near[node][other] = !hasTooManyLinks && !isTooFar && !isTooNoisy;
            }

            foreach (var end in instance.Network.EndsAt(node))
            {
                if (instance.IsInstalled(End.Link(end)))
                {
                    MarkAlongInstalled(instance, installed, end, near[node]);
                }
            }
        }

        return near;
    }

    private static double[]? NoiseOfNewLinks(Instance instance) =>
        instance
            .Network.Noise?.Select((noise, link) => instance.IsInstalled(link) ? double.PositiveInfinity : noise)
            .ToArray();

    /// <summary>Marks the nodes that light reaches on an installed line, from the end where it boards.</summary>
    private static void MarkAlongInstalled(Instance instance, Joins installed, int boardedEnd, BitArray reached)
    {
        var impairment = Impairment.None;
        for (var end = boardedEnd; end != End.None; end = installed.After(end))
        {
            impairment += instance.Transparency.OfLink(End.Link(end));
            if (!instance.Transparency.Allows(impairment))
            {
                return;
            }

            reached[instance.Network.FarNode(end)] = true;
        }
    }
}
