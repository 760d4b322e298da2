using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Rings;

/// <summary>Reads an instance as a <see cref="Ring"/>. Its access nodes are those with one link.</summary>
internal sealed class RingRecogniser(Instance instance)
{
    private const int RingLinksPerNode = 2;
    private const int MostAccessLinksPerNode = 1;

    /// <summary>Two parallel links already make a cycle.</summary>
    private const int FewestCoreNodes = 2;

    private readonly Network network = instance.Network;

    /// <summary>Why the ring algorithms do not apply, or null if they do.</summary>
    public string? WhyNotARing()
    {
        if (!HasShapeOfRing())
        {
            return "the network is not one ring of core nodes with at most one access node on each";
        }

        if (instance.HasProtection)
        {
            return "it knows no backups";
        }

        if (!instance.IsPaperModel || instance.Transparency.IsLimited)
        {
            return "it knows neither limits nor repeated nodes";
        }

        if (instance.SomeRoutesAreGiven || instance.Installed.Length > 0)
        {
            return "it chooses all routes and line systems itself, and some are given";
        }

        if (!instance.Requests.All(request => IsAccess(request.Source) && IsAccess(request.Target)))
        {
            return "a demand ends at a core node, and all must run between access nodes";
        }

        return null;
    }

    /// <summary>Only for an instance with which <see cref="WhyNotARing"/> finds no fault.</summary>
    public Ring Build()
    {
        var cycle = TraceCycle();
        int[] spurs = [.. cycle.Select(end => SpurAt(network.NodeAt(end)))];
        return new Ring(instance, cycle, spurs, ChordsBetween(spurs));
    }

    private bool HasShapeOfRing()
    {
        var core = CoreNodes();
        if (core.Count < FewestCoreNodes || !core.All(HasLinksOfRingNode))
        {
            return false;
        }

        // Each node is labelled with the lowest node that it is connected to.
        var labels = network.Components(_ => true);
        return labels.All(label => label == 0);
    }

    private bool HasLinksOfRingNode(int node)
    {
        var ringLinks = RingEndsAt(node).Length;
        var accessLinks = network.EndsAt(node).Length - ringLinks;
        return ringLinks == RingLinksPerNode && accessLinks <= MostAccessLinksPerNode;
    }

    private int[] TraceCycle()
    {
        var core = CoreNodes();
        var cycle = new int[core.Count];
        cycle[0] = RingEndsAt(core[0])[0];
        for (var position = 1; position < cycle.Length; position++)
        {
            var wayBack = End.Far(cycle[position - 1]);
            cycle[position] = RingEndsAt(network.NodeAt(wayBack)).Single(end => end != wayBack);
        }

        return cycle;
    }

    private Chord[] ChordsBetween(int[] spurs)
    {
        var positionOfAccess = new Dictionary<int, int>();
        foreach (var (position, spur) in spurs.Index())
        {
            if (spur != End.None)
            {
                positionOfAccess.Add(network.FarNode(spur), position);
            }
        }

        var unitsByEnds = instance.Requests.GroupBy(EndsOf, request => request.Units);
        return [.. unitsByEnds.Select(units => new Chord(units.Key.Low, units.Key.High, units.Sum()))];

        (int Low, int High) EndsOf(Request request)
        {
            var source = positionOfAccess[request.Source];
            var target = positionOfAccess[request.Target];
            return (Math.Min(source, target), Math.Max(source, target));
        }
    }

    private bool IsAccess(int node) => network.EndsAt(node).Length == 1;

    private bool LeadsToAccess(int end) => IsAccess(network.FarNode(end));

    private List<int> CoreNodes() => [.. Enumerable.Range(0, network.NodeCount).Where(node => !IsAccess(node))];

    private int[] RingEndsAt(int node) => [.. network.EndsAt(node).Where(end => !LeadsToAccess(end))];

    private int SpurAt(int node) => network.EndsAt(node).SingleOrDefault(LeadsToAccess, End.None);
}
