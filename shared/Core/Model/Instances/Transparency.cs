using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Model.Instances;

/// <summary>The rule that says whether light crosses a stretch without conversion. Every algorithm asks it.</summary>
/// <remarks>Algorithms rely on one property: any part of a transparent stretch is transparent too.</remarks>
internal sealed class Transparency
{
    private readonly Impairment[] byLink;

    public Transparency(Network network, Limits limits)
    {
        var links = Enumerable.Range(0, network.LinkCount);
        byLink = [.. links.Select(link => new Impairment(network.Km(link)))];
        LongestKm = Instance.WithSlack(limits.ReachKm);
        IsLimited = limits.ReachKm is not null;
    }

    /// <summary>False when every stretch is transparent.</summary>
    public bool IsLimited { get; }

    /// <summary>
    /// No transparent stretch is longer. A bound may prune by it, but only <see cref="Allows"/> can admit a section.
    /// </summary>
    public double LongestKm { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Impairment OfLink(int link) => byLink[link];

    public Impairment OfPath(ReadOnlySpan<int> path)
    {
        var total = Impairment.None;
        foreach (var end in path)
        {
            total += byLink[End.Link(end)];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(Impairment stretch) => stretch.Km <= LongestKm;

    /// <summary>A link that light cannot cross on its own carries nothing.</summary>
    public bool AllowsLink(int link) => Allows(byLink[link]);

    public bool AllowsPath(ReadOnlySpan<int> path) => Allows(OfPath(path));

    /// <summary>How many links of a path light crosses from its start.</summary>
    public int LongestStart(ReadOnlySpan<int> path)
    {
        var stretch = Impairment.None;
        for (var links = 0; links < path.Length; links++)
        {
            stretch += byLink[End.Link(path[links])];
            if (!Allows(stretch))
            {
                return links;
            }
        }

        return path.Length;
    }

    /// <summary>From 0 up, where 1 is all that a section can take. For estimates only.</summary>
    public double ShareUsedBy(Impairment stretch) => stretch.Km / LongestKm;
}
