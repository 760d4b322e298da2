namespace Lineweave.Formats.Maps.Tracing;

/// <summary>A place on the globe as a unit vector, for which neither poles nor the antimeridian are special.</summary>
internal readonly record struct Spot(double X, double Y, double Z)
{
    public const double EarthRadiusKm = 6371.0088;

    private const double FullCircle = 360;

    public double Length => Math.Sqrt(Dot(this));

    public Waypoint Waypoint =>
        new(double.RadiansToDegrees(Math.Atan2(Y, X)), double.RadiansToDegrees(Math.Atan2(Z, double.Hypot(X, Y))));

    public static Spot Of(Waypoint point)
    {
        var (east, meridian) = Math.SinCos(double.DegreesToRadians(point.Longitude));
        var (north, radius) = Math.SinCos(double.DegreesToRadians(point.Latitude));
        return new Spot(radius * meridian, radius * east, north);
    }

    /// <summary>The same longitude, or the same difference of two, from -180 to 180.</summary>
    public static double Wrapped(double degrees) => Math.IEEERemainder(degrees, FullCircle);

    public static double KmBetween(Waypoint one, Waypoint other) => Of(one).KmTo(Of(other));

    public static double KmAlong(IReadOnlyList<Waypoint> line) => line.Zip(line.Skip(1), KmBetween).Sum();

    public double Dot(Spot other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Spot Cross(Spot other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    public Spot Plus(Spot other) => new(X + other.X, Y + other.Y, Z + other.Z);

    public Spot Times(double factor) => new(X * factor, Y * factor, Z * factor);

    /// <summary>Along the great circle.</summary>
    public double KmTo(Spot other) => EarthRadiusKm * Math.Atan2(Cross(other).Length, Dot(other));
}
