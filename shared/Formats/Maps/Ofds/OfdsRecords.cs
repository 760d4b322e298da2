namespace Lineweave.Formats.Maps.Ofds;

/// <param name="Network">The id of its network, within which its own id is unique.</param>
internal sealed record OfdsNode(string Network, string Id, string? Name, Waypoint? Location, Place Place)
{
    /// <summary>It is only the copy that a span holds of its end.</summary>
    public bool IsCopy { get; init; }
}

/// <summary>The standard requires nothing of a span but an id.</summary>
internal sealed record OfdsSpan(string Network, string? Id, string? Start, string? End, Place Place)
{
    public IReadOnlyList<Waypoint[]> Route { get; init; } = [];

    public double? FibreLength { get; init; }

    public bool IsDirected { get; init; }

    public string? Status { get; init; }

    /// <summary>Such as fibre or microwave.</summary>
    public IReadOnlyList<string> Media { get; init; } = [];

    public bool HasFibreCount { get; init; }

    public bool NamesEnds => Start is not null && End is not null;
}
