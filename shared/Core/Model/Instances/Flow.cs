namespace Lineweave.Core.Model.Instances;

/// <summary>Some units of a request on one path of link ends, and on its backup if they have one.</summary>
internal readonly record struct Flow(int Request, long Units, int[] Path, int[]? Backup = null)
{
    /// <summary>The working path, and then any backup.</summary>
    public int[][] Paths => Backup is null ? [Path] : [Path, Backup];

    /// <summary>The ends of both paths. No link comes twice.</summary>
    public int[] Ends => Backup is null ? Path : [.. Path, .. Backup];

    /// <summary>Tells flows apart by their request and paths, whatever their units.</summary>
    public static IEqualityComparer<Flow> SameRoute { get; } =
        EqualityComparer<Flow>.Create(
            (a, b) =>
                a.Request == b.Request
                && a.Path.AsSpan().SequenceEqual(b.Path)
                && a.Backup.AsSpan().SequenceEqual(b.Backup),
            flow => HashCode.Combine(flow.Request, flow.Path.Length, flow.Path[flow.Path.Length / 2])
        );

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
