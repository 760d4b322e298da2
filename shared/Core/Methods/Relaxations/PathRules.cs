using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>What it takes to extend a path.</summary>
internal readonly record struct Tip(int FirstEnd, Impairment Impairment);

/// <summary>
/// Says which paths belong in a <see cref="PathTree"/>: those that one section of a design could take.
/// </summary>
/// <remarks>
/// Most such paths wind, and so end near their start. Where there are too many, those with more than some detour are
/// left out. Sites that are far enough apart have no such path between them, so nothing is lost there, and the others
/// are taken to be direct in every design.
/// </remarks>
internal sealed record PathRules
{
    private readonly int[][] endsAfter;
    private readonly int mostLinks;
    private readonly double mostKm;

    /// <summary>The shortest distances, in a row for each node. They are only needed to limit detours.</summary>
    private readonly Lazy<double[][]> kmBetween;

    public PathRules(Instance instance)
    {
        Instance = instance;
        mostLinks = instance.MaxLineLinks;
        mostKm = instance.MaxLineKm;
        var installed = instance.InstalledJoins();
        var arrivals = Enumerable.Range(0, instance.Network.EndCount).Select(End.Far);
        endsAfter = [.. arrivals.Select(arrival => PossibleMates(instance, installed, arrival))];
        kmBetween = new(() => MeasureDistances(instance));
    }

    public Instance Instance { get; }

    /// <summary>How much longer than the shortest way between its ends a path may be.</summary>
    public double MostDetourKm { get; init; } = double.PositiveInfinity;

    public bool KeepsAllPaths => double.IsInfinity(MostDetourKm);

    /// <summary>No section on a new line is longer.</summary>
    public double LongestKm => Math.Min(Instance.Transparency.LongestKm, Instance.MaxLineKm);

    /// <summary>Whether some path between the two may have been left out.</summary>
    public bool AreNear(int one, int other) =>
        kmBetween.Value[one][other] + MostDetourKm < LongestKm + Instance.SlackKm;

    public Tip Start(int end) => new(end, Instance.Transparency.OfLink(End.Link(end)));

    /// <summary>The ends by which a line could go on after the link that this end leads into.</summary>
    public int[] EndsAfter(int end) => endsAfter[end];

    /// <summary>
    /// Whether the path keeps the limits with one more link, and so many in all. It may not be simple.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend(Tip tip, int end, int links, out Tip longer)
    {
        var impairment = tip.Impairment + Instance.Transparency.OfLink(End.Link(end));
        longer = tip with { Impairment = impairment };
        if (!Instance.Transparency.Allows(impairment))
        {
            return false;
        }

        if (Instance.IsInstalled(End.Link(end)))
        {
            return true;
        }

        var fitsOneLine = FitsOneLine(links, impairment.Km);
        return fitsOneLine && (KeepsAllPaths || DetourKm(longer, end) <= MostDetourKm + Instance.SlackKm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FitsOneLine(int links, double km) => links <= mostLinks && km <= mostKm;

    private static int[] PossibleMates(Instance instance, Joins installed, int end)
    {
        var network = instance.Network;
        var others = network.EndsAt(network.NodeAt(end)).Where(other => other != end);
        return [.. others.Where(other => installed.MateOf(end) == other || instance.CanJoin(new Turn(end, other)))];
    }

    private static double[][] MeasureDistances(Instance instance)
    {
        var distances = new Distances(instance.Network);
        var nodes = Enumerable.Range(0, instance.Network.NodeCount).ToArray();
        return Array.ConvertAll(nodes, From);

        double[] From(int source)
        {
            distances.Grow(source, instance.UsableKm);
            return Array.ConvertAll(nodes, node => distances[node]);
        }
    }

    private double DetourKm(Tip tip, int lastEnd)
    {
        var first = Instance.Network.NodeAt(tip.FirstEnd);
        var last = Instance.Network.FarNode(lastEnd);
        return tip.Impairment.Km - kmBetween.Value[first][last];
    }
}
