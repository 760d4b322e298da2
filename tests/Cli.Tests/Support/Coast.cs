using System.Text.Json.Nodes;

namespace Lineweave.Cli.Tests.Support;

/// <summary>
/// Three sites on the Irish Sea. Two cables go from Dublin to Liverpool round the north of the Isle of Man, and are
/// drawn in opposite directions. The other links have no course.
/// </summary>
internal static class Coast
{
    public const string Problem = """
        { "network": {
            "nodes": [
              { "id": "Dublin", "latitude": 53.35, "longitude": -6.26 },
              { "id": "Liverpool", "latitude": 53.41, "longitude": -2.98 },
              { "id": "Swansea", "latitude": 51.62, "longitude": -3.94 }],
            "links": [
              { "id": "east", "source": "Dublin", "target": "Liverpool", "lengthKm": 330,
                "course": [{ "latitude": 53.35, "longitude": -6.26 }, { "latitude": 54.5, "longitude": -4.8 },
                           { "latitude": 54.5, "longitude": -4.1 }, { "latitude": 53.41, "longitude": -2.98 }] },
              { "id": "west", "source": "Liverpool", "target": "Dublin", "lengthKm": 340,
                "course": [{ "latitude": 54.5, "longitude": -4.1 }, { "latitude": 54.5, "longitude": -4.8 }] },
              { "id": "land", "source": "Liverpool", "target": "Swansea", "lengthKm": 250 },
              { "id": "south", "source": "Swansea", "target": "Dublin", "lengthKm": 300 }] },
          "demands": [{ "id": "D", "source": "Swansea", "target": "Dublin", "route": ["land", "east"], "maxKm": 900 }] }
        """;

    /// <summary>The same network, with each site and waypoint moved.</summary>
    public static string Moved(Func<double, double> longitude, Func<double, double> latitude)
    {
        var problem = JsonNode.Parse(Problem)!;
        var network = problem["network"]!;
        var waypoints = network["links"]!.AsArray().SelectMany(link => link!["course"]?.AsArray() ?? []);
        foreach (var place in network["nodes"]!.AsArray().Concat(waypoints))
        {
            place!["longitude"] = longitude((double)place["longitude"]!);
            place["latitude"] = latitude((double)place["latitude"]!);
        }

        return problem.ToJsonString();
    }
}
