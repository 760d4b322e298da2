namespace Lineweave.Formats.Growth;

/// <summary>Two sites, whichever way round they were given.</summary>
internal readonly record struct Ends
{
    public Ends(string one, string other)
    {
        var isInOrder = string.CompareOrdinal(one, other) <= 0;
        First = isInOrder ? one : other;
        Second = isInOrder ? other : one;
    }

    public string First { get; }

    public string Second { get; }

    public static Ends Of(Link link) => new(link.Source, link.Target);

    public static Ends Of(Demand demand) => new(demand.Source, demand.Target);

    public static Ends Of(Route route) => new(route.Sections[0].Source, route.Sections[^1].Target);

    public override string ToString() => $"{Quote(First)} and {Quote(Second)}";
}
