namespace Lineweave.Core.Model.Instances;

/// <summary>A demand by index. A given route is a path of link ends from the source.</summary>
internal readonly record struct Request(int Source, int Target, long Units, int[]? Route = null)
{
    public Protection Protection { get; init; }

    public double? MaxKm { get; init; }

    public bool IsProtected => Protection != Protection.None;
}

/// <summary>The numbers of the requests that start at one node, which one search from there can serve.</summary>
internal readonly record struct SourceGroup(int Source, int[] Requests);
