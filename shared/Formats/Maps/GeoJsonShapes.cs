namespace Lineweave.Formats.Maps;

/// <summary>A geometry of RFC 7946.</summary>
internal static class GeoJsonShapes
{
    /// <summary>A member by its name in any case, as programs that go through a database change it.</summary>
    public static JsonItem Get(this JsonItem item, string name)
    {
        var exact = item[name];
        if (exact.Exists)
        {
            return exact;
        }

        var alike = item.Members.Where(member => member.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
        return alike.Select(member => member.Value).FirstOrDefault(exact);
    }

    public static Shapes Of(JsonItem geometry, MapData map)
    {
        var shapes = new Shapes();
        Read(geometry, shapes, map);
        return shapes;
    }

    private static void Read(JsonItem geometry, Shapes shapes, MapData map)
    {
        if (!geometry.Exists)
        {
            return;
        }

        var place = geometry.Place;
        var coordinates = geometry.Get("coordinates");
        if (coordinates.Text is { } text)
        {
            throw place.Malformed($"Expected a list of coordinates, but found {Quote(text)}.");
        }

        var type = geometry.Get("type").Text;
        switch (type?.ToUpperInvariant())
        {
            case "POINT":
                shapes.Points.AddRange(coordinates.Items.Any() ? [PointOf(coordinates, place, map)] : []);
                break;
            case "MULTIPOINT":
                shapes.Points.AddRange(PointsOf(coordinates, place, map));
                break;
            case "LINESTRING":
                shapes.AddLine(PointsOf(coordinates, place, map));
                break;
            case "MULTILINESTRING":
                foreach (var line in coordinates.Items)
                {
                    shapes.AddLine(PointsOf(line, place, map));
                }

                break;
            case "POLYGON" or "MULTIPOLYGON":
                shapes.Polygons++;
                break;
            case "GEOMETRYCOLLECTION":
                foreach (var part in geometry.Get("geometries").Items)
                {
                    Read(part, shapes, map);
                }

                break;
            default:
                var found = type is null ? "one without a type" : Quote(type);
                throw place.Malformed($"Expected a geometry such as a Point or a LineString, but found {found}.");
        }
    }

    private static IEnumerable<Waypoint> PointsOf(JsonItem positions, Place place, MapData map) =>
        positions.Items.Select(position => PointOf(position, place, map));

    private static Waypoint PointOf(JsonItem position, Place place, MapData map)
    {
        using var numbers = position.Items.GetEnumerator();
        var longitude = numbers.MoveNext() ? Numeral.Plain(numbers.Current.Text) : null;
        var latitude = numbers.MoveNext() ? Numeral.Plain(numbers.Current.Text) : null;
        if (longitude is null || latitude is null)
        {
            throw position.Place.Malformed("Expected a position here: a list of a longitude and a latitude.");
        }

        return map.PointAt(longitude.Value, latitude.Value, place);
    }
}
