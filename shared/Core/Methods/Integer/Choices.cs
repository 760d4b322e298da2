using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Integer;

/// <summary>
/// All that a design of a small instance can choose from: every valid line system, and every way for each request. Both
/// are written over the problem's links, since the fibre pairs of one link are alike.
/// </summary>
internal sealed class Choices
{
    /// <summary>A network with more is not even looked at.</summary>
    public const int MostLinks = 40;

    /// <summary>The walks that lead nowhere may take so many steps for each unit of size that is allowed.</summary>
    private const int StepsPerSize = 10;

    private readonly long mostSize;
    private readonly LengthLimits lengths;
    private long steps;

    private Choices(Instance instance, long mostSize)
    {
        Instance = instance;
        this.mostSize = mostSize;
        lengths = new LengthLimits(instance);
    }

    public Instance Instance { get; }

    /// <summary>The installed lines come first, in their order.</summary>
    public List<int[]> Lines { get; } = [];

    /// <summary>For each request, a flow of no units on each path and pair of paths that it may take.</summary>
    public List<Flow[]> Ways { get; } = [];

    /// <summary>The stretches of all lines and paths, and the ways. The integer program grows with it.</summary>
    public long Size { get; private set; }

    private bool IsTooLarge => Size > mostSize || steps > StepsPerSize * mostSize;

    /// <summary>Null as soon as they pass that <see cref="Size"/>.</summary>
    public static Choices? Within(Instance instance, long mostSize)
    {
        if (instance.Network.LinkCount > MostLinks)
        {
            return null;
        }

        var choices = new Choices(instance, mostSize);
        choices.AddLines();
        for (var index = 0; index < instance.Requests.Length && !choices.IsTooLarge; index++)
        {
            choices.AddWays(index);
        }

        return choices.IsTooLarge ? null : choices;
    }

    /// <summary>True for just one of the two directions in which a trail can be walked.</summary>
    public static bool IsForwards(int[] trail) => trail[0] < End.Far(trail[^1]);

    /// <summary>The fibre pairs of a link that hold no installed line.</summary>
    public static IEnumerable<int> FreeFibresOf(int link, Instance fibres) =>
        Enumerable
            .Range(0, fibres.Network.LinkCount)
            .Where(fibre => fibres.Network.DuctOf(fibre) == link && !fibres.IsInstalled(fibre));

    private void AddLines()
    {
        var fibres = Instance.Fibres;
        Array.ForEach(Instance.Installed, AddLine);

        // The rules are asked about one free pair of each link, which stands for them all.
        var links = Enumerable.Range(0, Instance.Network.LinkCount);
        var standIns = links.SelectMany(link => FreeFibresOf(link, fibres).Take(1)).ToHashSet();
        for (var node = 0; node < fibres.Network.NodeCount; node++)
        {
            Walk(fibres.Network, node, [], TryLine);
        }

        bool TryLine(int[] trail)
        {
            if (!standIns.Contains(End.Link(trail[^1])) || !IsValidLine(trail))
            {
                return false;
            }

            int[] line = [.. trail.Select(end => End.Moved(end, fibres.Network.DuctOf(End.Link(end))))];
            if (IsForwards(line))
            {
                AddLine(line);
            }

            return true;
        }
    }

    /// <summary>For a trail that is valid without its last link.</summary>
    private bool IsValidLine(int[] trail)
    {
        var fibres = Instance.Fibres;
        var canJoin = trail.Length == 1 || fibres.CanJoin(Turn.Before(trail, trail.Length - 1));
        return canJoin && LineRules.EarliestStarts(fibres, trail)[^1] == 0;
    }

    private void AddLine(int[] line)
    {
        Lines.Add(line);
        CountStretches(line);
    }

    private void AddWays(int index)
    {
        var request = Instance.Requests[index];
        var workingKm = lengths.OfWorking(request);
        var backups = request.IsProtected ? PathsWithin(request, LengthLimits.OfBackup(request)) : [];
        List<int[]> workings;
        if (request.Route is { } route)
        {
            workings = [route];
            CountStretches(route);
        }
        else if (request.IsProtected)
        {
            workings = backups.FindAll(path => Instance.Network.LengthOf(path) <= workingKm);
        }
        else
        {
            workings = PathsWithin(request, workingKm);
        }

        // Of two paths that may both work, the shorter does, so each pair comes once.
        var ways = new List<Flow>();
        var haveWorked = new HashSet<int[]>();
        foreach (var working in workings.TakeWhile(_ => !IsTooLarge))
        {
            haveWorked.Add(working);
            var apart = backups.Where(backup => !haveWorked.Contains(backup) && AreApart(working, backup));
            var pairs = apart.Select(backup => new Flow(index, Units: 0, working, backup)).ToList();
            ways.AddRange([new Flow(index, Units: 0, working), .. pairs]);
            Size += 1 + pairs.Count;
            steps += backups.Count;
        }

        Ways.Add([.. ways]);

        bool AreApart(int[] one, int[] other) => !Instance.Risks.SharedBy(one, other, request.Protection).Any();
    }

    /// <summary>
    /// The paths over links that light can cross, shortest first. Where nodes may repeat, it still never pays to take a
    /// link twice or to come back to the source.
    /// </summary>
    private List<int[]> PathsWithin(Request request, double mostKm)
    {
        var network = Instance.Network;
        var paths = new List<int[]>();
        Walk(network, request.Source, [], TryPath);
        return [.. paths.OrderBy(path => network.LengthOf(path))];

        bool TryPath(int[] path)
        {
            var reached = network.FarNode(path[^1]);
            var isSimple = Array.TrueForAll(path, end => network.NodeAt(end) != reached);
            var mayReach = isSimple || (Instance.AllowRepeatedNodes && reached != request.Source);
            if (!mayReach || !Instance.Transparency.AllowsLink(End.Link(path[^1])) || network.LengthOf(path) > mostKm)
            {
                return false;
            }

            if (reached == request.Target)
            {
                paths.Add(path);
                CountStretches(path);
            }

            return reached != request.Target;
        }
    }

    /// <summary>Offers each way to lengthen a trail by a link, and goes on from those that are accepted.</summary>
    private void Walk(Network network, int node, int[] trail, Func<int[], bool> goesOn)
    {
        foreach (var end in network.EndsAt(node))
        {
            if (IsTooLarge || Array.Exists(trail, taken => End.Link(taken) == End.Link(end)))
            {
                continue;
            }

            steps++;
            int[] longer = [.. trail, end];
            if (goesOn(longer))
            {
                Walk(network, network.FarNode(end), longer, goesOn);
            }
        }
    }

    private void CountStretches(int[] trail)
    {
        for (var from = 0; from < trail.Length; from++)
        {
            Size += Instance.Transparency.LongestStart(trail.AsSpan(from));
        }
    }
}
