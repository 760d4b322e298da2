namespace Lineweave.Reports.Map;

/// <summary>A place or a step in the drawing, where y grows downwards.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public Point Unit => Length > 0 ? this / Length : new(1, 0);

    /// <summary>Turned by a right angle.</summary>
    public Point Across => new(-Y, X);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    public static Point operator /(Point a, double divisor) => new(a.X / divisor, a.Y / divisor);

    public static Point AtAngle(double radians) => new(Math.Cos(radians), Math.Sin(radians));

    public static Point Mean(IReadOnlyCollection<Point> points) =>
        points.Aggregate(default(Point), (sum, point) => sum + point) / points.Count;

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    public override string ToString() => FormattableString.Invariant($"{X:0.##} {Y:0.##}");
}
