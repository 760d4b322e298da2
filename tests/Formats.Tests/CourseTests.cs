using Lineweave.Formats.Reading;
using Lineweave.Mapping;

namespace Lineweave.Formats.Tests;

/// <summary>A link's course survives each way in which a problem is stored or changed.</summary>
public sealed class CourseTests
{
    private const string Drawn = """
        { "network": {
            "nodes": [{ "id": "A" }, { "id": "B" }],
            "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 80,
                        "course": [{ "latitude": 51.5, "longitude": -0.25 }, { "latitude": 52, "longitude": 0 }] }] },
          "demands": [{ "id": "D", "source": "A", "target": "B" }] }
        """;

    private static readonly Waypoint[] Course = [new(-0.25, 51.5), new(0, 52)];

    [Fact]
    public void It_goes_through_json_and_protobuf()
    {
        var problem = Read(Text(Drawn));

        var json = Written("file", stream => ProblemJson.Write(problem, stream));
        var binary = Written("file", stream => ProblemBinary.Write(problem, stream));

        Assert.Equal(Course, Read(json).Links[0].Course);
        Assert.Equal(Course, Read(binary).Links[0].Course);
    }

    [Fact]
    public void A_waypoint_without_a_latitude_is_not_put_on_the_equator()
    {
        var file = Text(Drawn.Replace("\"latitude\": 52, ", "", StringComparison.Ordinal));

        Assert.StartsWith("file: network.links[0].course[1].latitude: ", Refusal(file), StringComparison.Ordinal);
    }

    [Fact]
    public void It_stays_when_a_design_grows_with_other_demands()
    {
        var design = Designer.Solve(Problem.From(Read(Text(Drawn))), stop: TestContext.Current.CancellationToken);
        var files = new ProblemFiles(Text(Drawn), Text("Id,From,To,Units\nD,A,B,2"))
        {
            From = Written("design.json", stream => DesignJson.Write(design, stream)),
        };

        var grown = files.Read(new ReadOptions()).Problem.Spec;

        Assert.Single(grown.LiveRoutes);
        Assert.Equal(Course, grown.Links[0].Course);
    }

    [Fact]
    public void Courses_are_joined_through_amplifiers_whichever_way_they_were_drawn()
    {
        Link[] links =
        [
            new("1", "A", "X") { Course = [new(0, 0), new(0.5, 1), new(1, 0)] },
            new("2", "Y", "X") { Course = [new(2, 0), new(1.5, -1), new(1, 0)] },
            new("3", "Y", "B"),
        ];

        var joined = WithoutAmplifiers(links);

        Assert.Equal(("A", "B"), (joined.Source, joined.Target));
        Assert.Equal([new(0, 0), new(0.5, 1), new(1, 0), new(1.5, -1), new(2, 0), new(3, 0)], joined.Course);
    }

    [Fact]
    public void Amplifiers_alone_give_no_course() =>
        Assert.Empty(WithoutAmplifiers([new("1", "A", "X"), new("2", "X", "Y"), new("3", "Y", "B")]).Course);

    [Fact]
    public void Too_long_a_course_is_refused_before_it_is_built()
    {
        var link = new Link("AB", "A", "B") { Course = new Waypoint[1_000_001] };
        var message = new ProblemSpec { Links = [link] }.ToMessage();
        var file = Written("file", stream => Google.Protobuf.MessageExtensions.WriteTo(message, stream));

        Assert.Equal("file: There are more waypoints than the limit of 1,000,000.", Refusal(file));
    }

    /// <summary>A, X, Y and B stand a degree apart on the equator, and X and Y are amplifiers.</summary>
    private static Link WithoutAmplifiers(Link[] links)
    {
        var sites = new List<KeyValuePair<string, Site>>();
        foreach (var (longitude, id) in "A X Y B".Split(' ').Index())
        {
            var kind = id is "X" or "Y" ? SiteKind.Amplifier : SiteKind.Ordinary;
            sites.Add(new(id, new Site(id, null, new Position(longitude, 0), default, kind)));
        }

        return Assert.Single(AmplifierSites.Remove(new Topology(sites, links), [], 1, new Findings()).Links);
    }
}
