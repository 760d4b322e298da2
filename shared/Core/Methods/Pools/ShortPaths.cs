using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pools;

/// <summary>Lists a request's simple paths, those first that are likely to need few sections.</summary>
/// <remarks>A* over partial paths, from the target to the source. It gives up where too many are dead ends.</remarks>
internal sealed class ShortPaths
{
    /// <summary>About how often a path has to change lines at a node.</summary>
    private const double SectionsPerLink = 0.25;

    /// <summary>For each path wanted, how many partial paths may be extended.</summary>
    private const int MostStepsPerPath = 100;

    private const int NoStep = -1;

    private readonly Instance instance;
    private readonly double[] likelySections;
    private readonly double[] weights;
    private readonly Distances toGo;
    private readonly List<Step> steps = [];
    private readonly PriorityQueue<int, (double Weight, int Number)> frontier = new();

    public ShortPaths(Instance instance)
    {
        this.instance = instance;
        likelySections = [.. Enumerable.Range(0, instance.Network.LinkCount).Select(LikelySections)];
        weights = new double[likelySections.Length];
        toGo = new Distances(instance.Network);
        Lengths = new LengthLimits(instance);
    }

    public LengthLimits Lengths { get; }

    public List<int[]> List(Request request, int count, double mostKm, int[] avoidedRisks)
    {
        likelySections.CopyTo(weights, 0);
        foreach (var link in avoidedRisks.SelectMany(instance.Risks.LinksOf))
        {
            weights[link] = double.PositiveInfinity;
        }

        toGo.Grow(request.Source, weights);
        steps.Clear();
        frontier.Clear();
        Add(new Step(request.Target, Weight: 0, Km: 0, End.None, NoStep));

        var found = new List<int[]>();
        var stepsLeft = MostStepsPerPath * count;
        while (found.Count < count && stepsLeft-- > 0 && frontier.TryDequeue(out var number, out _))
        {
            if (steps[number].Node == request.Source)
            {
                found.Add(PathFrom(number));
            }
            else
            {
                Extend(number, Lengths.KmFrom(request.Source), mostKm);
            }
        }

        return found;
    }

    private double LikelySections(int link)
    {
        var transparency = instance.Transparency;
        var shareOfSection = transparency.ShareUsedBy(transparency.OfLink(link));
        return transparency.AllowsLink(link) ? SectionsPerLink + shareOfSection : double.PositiveInfinity;
    }

    private void Extend(int number, Distances kmToGo, double mostKm)
    {
        var network = instance.Network;
        var step = steps[number];
        foreach (var end in network.EndsAt(step.Node))
        {
            var far = network.FarNode(end);
            var weight = step.Weight + weights[End.Link(end)];
            var km = step.Km + network.Km(End.Link(end));
            if (double.IsFinite(weight + toGo[far]) && km + kmToGo[far] <= mostKm && !HasVisited(number, far))
            {
                Add(new Step(far, weight, km, End.Far(end), number));
            }
        }
    }

    private void Add(Step step)
    {
        // Of partial paths that tie the newest goes on, so that equal paths are finished one at a time.
        frontier.Enqueue(steps.Count, (step.Weight + toGo[step.Node], -steps.Count));
        steps.Add(step);
    }

    private bool HasVisited(int number, int node)
    {
        for (; number != NoStep; number = steps[number].Before)
        {
            if (steps[number].Node == node)
            {
                return true;
            }
        }

        return false;
    }

    private int[] PathFrom(int number)
    {
        var path = new List<int>();
        for (var step = steps[number]; step.Before != NoStep; step = steps[step.Before])
        {
            path.Add(step.Leaving);
        }

        return [.. path];
    }

    /// <summary>A node of a partial path, and the end by which the path leaves it for the target.</summary>
    private readonly record struct Step(int Node, double Weight, double Km, int Leaving, int Before);
}
