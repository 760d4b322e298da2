using Lineweave.Formats.Maps.Tracing;

namespace Lineweave.Formats.Maps;

/// <summary>Lets only longitudes and latitudes into a map.</summary>
internal static class Degrees
{
    public const string ExportAdvice = "Export the map again in WGS 84 (EPSG:4326).";

    /// <summary>Maps of the Pacific count on past 180.</summary>
    private const double MostLongitude = 360;

    public static Waypoint Checked(double longitude, double latitude, Place place)
    {
        if (Math.Abs(longitude) <= MostLongitude && Math.Abs(latitude) <= Geography.MostLatitude)
        {
            return new Waypoint(longitude, latitude);
        }

        var looksSwapped =
            Math.Abs(longitude) <= Geography.MostLatitude && Math.Abs(latitude) <= Geography.MostLongitude;
        var cause = looksSwapped
            ? "It looks swapped: the longitude must come first."
            : $"The coordinates look projected, in metres or feet. {ExportAdvice}";
        throw place.Malformed($"The position {longitude}, {latitude} is not a longitude and a latitude. {cause}");
    }

    public static Position PositionOf(Waypoint point) => new(Spot.Wrapped(point.Longitude), point.Latitude);

    /// <summary>Null unless the position is on the globe.</summary>
    public static Waypoint? PointOf(Position? position)
    {
        if (position is not { IsDrawn: false } at)
        {
            return null;
        }

        var isOnGlobe = Math.Abs(at.X) <= Geography.MostLongitude && Math.Abs(at.Y) <= Geography.MostLatitude;
        return isOnGlobe ? new Waypoint(at.X, at.Y) : null;
    }
}
