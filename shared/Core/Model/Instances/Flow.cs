using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Model.Instances;

/// <summary>Some units of a request on one path of link ends, and on its backup if they have one.</summary>
internal readonly record struct Flow(int Request, long Units, int[] Path, int[]? Backup = null)
{
    /// <summary>
    /// In a <see cref="Tuning"/>, stands on a link whose line is not in service, and is coloured last.
    /// </summary>
    public const long AnyWavelength = 0;

    /// <summary>
    /// For each of <see cref="Ends"/>, the first of the consecutive wavelengths that the units take there. Null until
    /// they are chosen, and where no line in service is ridden.
    /// </summary>
    public long[]? Tuning { get; init; }

    public ReadOnlySpan<long> TuningOfPath => Tuning is null ? [] : Tuning.AsSpan(..Path.Length);

    public ReadOnlySpan<long> TuningOfBackup => Tuning is null ? [] : Tuning.AsSpan(Path.Length..);

    /// <summary>The working path, and then any backup.</summary>
    public int[][] Paths => Backup is null ? [Path] : [Path, Backup];

    /// <summary>The ends of both paths. No link comes twice.</summary>
    public int[] Ends => Backup is null ? Path : [.. Path, .. Backup];

    /// <summary>Tells flows apart by their request, paths and tuning, whatever their units.</summary>
    public static IEqualityComparer<Flow> SameRoute { get; } =
        EqualityComparer<Flow>.Create(
            (a, b) =>
                a.Request == b.Request
                && a.Path.AsSpan().SequenceEqual(b.Path)
                && a.Backup.AsSpan().SequenceEqual(b.Backup)
                && a.Tuning.AsSpan().SequenceEqual(b.Tuning),
            flow => HashCode.Combine(flow.Request, flow.Path.Length, flow.Path[flow.Path.Length / 2])
        );

    /// <summary>One flow for all that have the <see cref="SameRoute"/>.</summary>
    public static Flow[] Merge(IEnumerable<Flow> flows)
    {
        var byRoute = flows.GroupBy(flow => flow, SameRoute);
        return [.. byRoute.Select(same => same.Key with { Units = same.Sum(flow => flow.Units) })];
    }

    /// <summary>The units on each link.</summary>
    public static long[] LoadOf(IEnumerable<Flow> flows, Network network)
    {
        var load = new long[network.LinkCount];
        foreach (var flow in flows)
        {
            foreach (var end in flow.Ends)
            {
                load[End.Link(end)] += flow.Units;
            }
        }

        return load;
    }

    /// <summary>The requests that come with a route, each as one flow.</summary>
    public static IEnumerable<Flow> Given(Instance instance)
    {
        foreach (var (index, request) in instance.Requests.Index())
        {
            if (request.Route is { } route)
            {
                yield return new Flow(index, request.Units, route);
            }
        }
    }
}
