using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Instances;

/// <summary>The rule that says whether light crosses a stretch without conversion. Every algorithm asks it.</summary>
/// <remarks>Algorithms rely on one property: any part of a transparent stretch is transparent too.</remarks>
internal sealed class Transparency
{
    /// <summary>Forgives rounding in sums of noise. It is half of what the verifier forgives.</summary>
    private const double SlackDb = 5e-7;

    /// <summary>A link's noise counts as at most so many budgets, or it would swamp the sums along its line.</summary>
    private const double MostBudgetsOfLink = 2;

    private readonly Impairment[] byLink;
    private readonly Impairment most;

    public Transparency(Network network, Limits limits)
    {
        var signal = new SignalModel(limits);
        var reachKm = Instance.WithSlack(limits.ReachKm);
        var mostNoise = signal.RequiredDb is { } requiredDb
            ? Decibels.NoiseOf(requiredDb - SlackDb) - signal.AddDropNoise
            : double.PositiveInfinity;
        most = new Impairment(reachKm, mostNoise);
        IsLimited = limits.ReachKm is not null || signal.RequiredDb is not null;

        byLink = [.. Enumerable.Range(0, network.LinkCount).Select(ImpairmentOf)];
        LongestKm = Math.Min(reachKm, LongestKmWithinNoise());

        Impairment ImpairmentOf(int link)
        {
            var noise = Math.Min(network.Noise?[link] ?? 0, MostBudgetsOfLink * MostNoise);
            return new Impairment(network.Km(link), noise);
        }
    }

    /// <summary>No transparent stretch has more. A bound may prune by it, as by <see cref="LongestKm"/>.</summary>
    public double MostNoise => most.Noise;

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
    public bool Allows(Impairment stretch) => stretch.IsWithin(most);

    /// <summary>A link that light cannot cross on its own carries nothing.</summary>
    public bool AllowsLink(int link) => Allows(byLink[link]);

    /// <summary>Whether a link would do if it were not for its noise.</summary>
    public bool IsWithinReach(int link) => byLink[link].Km <= most.Km;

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
    public double ShareUsedBy(Impairment stretch) => Math.Max(stretch.Km / most.Km, stretch.Noise / most.Noise);

    /// <summary>
    /// Noise does not grow evenly with length, so this fills the budget with the quietest kilometres wherever they lie.
    /// </summary>
    private double LongestKmWithinNoise()
    {
        if (double.IsInfinity(MostNoise))
        {
            return double.PositiveInfinity;
        }

        var km = Instance.SlackKm;
        var noiseLeft = MostNoise;
        foreach (var link in byLink.Where(Allows).OrderByDescending(link => link.Km / link.Noise))
        {
            var share = Math.Min(1, noiseLeft / link.Noise);
            km += share * link.Km;
            noiseLeft = Math.Max(0, noiseLeft - link.Noise);
        }

        return km;
    }
}
