namespace Lineweave.Formats.Controllers;

/// <summary>Where a node lies, which each model that says so puts in a container of its own.</summary>
internal static class YangPosition
{
    public static Position? Of(YangItem node)
    {
        var holders = node.Children.Where(child => child.Name.Contains("location", StringComparison.OrdinalIgnoreCase));
        return holders.Prepend(node).Select(In).FirstOrDefault(position => position is not null);
    }

    private static Position? In(YangItem holder) =>
        Position.Of(Numeral.Plain(holder["longitude"]), Numeral.Plain(holder["latitude"]));
}
