namespace Lineweave.Reports.Map;

/// <summary>An upright rectangle, from its top left corner to its bottom right.</summary>
internal readonly record struct Box(Point Low, Point High)
{
    public Point Size => High - Low;

    public static Box Around(Point centre, double halfWidth, double halfHeight)
    {
        var half = new Point(halfWidth, halfHeight);
        return new Box(centre - half, centre + half);
    }

    public static Box Of(IReadOnlyCollection<Point> points)
    {
        var low = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        var high = new Point(points.Max(point => point.X), points.Max(point => point.Y));
        return new Box(low, high);
    }

    public bool Overlaps(Box other) =>
        Low.X < other.High.X && other.Low.X < High.X && Low.Y < other.High.Y && other.Low.Y < High.Y;
}
