using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Lineweave.Cli.Tests;

public sealed class CourseExportTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task In_geojson_links_and_paths_follow_the_course_in_their_own_direction()
    {
        var features = await FeaturesAsync(Coast.Problem);

        Assert.Equal("[[-6.26,53.35],[-4.8,54.5],[-4.1,54.5],[-2.98,53.41]]", LineOf(features, "id", "east"));
        Assert.Equal("[[-2.98,53.41],[-4.1,54.5],[-4.8,54.5],[-6.26,53.35]]", LineOf(features, "id", "west"));
        Assert.Equal("[[-2.98,53.41],[-3.94,51.62]]", LineOf(features, "id", "land"));
        Assert.Equal(
            "[[-3.94,51.62],[-2.98,53.41],[-4.1,54.5],[-4.8,54.5],[-6.26,53.35]]",
            LineOf(features, "kind", "working")
        );
    }

    [Fact]
    public async Task In_geojson_a_course_is_cut_at_the_antimeridian()
    {
        var across = Coast.Moved(longitude => longitude < -4.5 ? 179 : -179, Math.Floor);

        var features = await FeaturesAsync(across);

        Assert.Equal("[[[179,53],[179,54],[180,54]],[[-180,54],[-179,54],[-179,53]]]", LineOf(features, "id", "east"));
    }

    [Fact]
    public async Task The_svg_credits_its_coasts_and_holds_only_those_in_view()
    {
        var parts = await SvgAsync(Coast.Problem);

        var land = (string)parts.Single(part => ClassOf(part) == "land").Attribute("d")!;
        Assert.InRange(land.Length, 1_000, 30_000);
        Assert.Equal("Coasts and borders: Natural Earth", parts.Single(part => ClassOf(part) == "credit").Value);
    }

    [Fact]
    public async Task A_site_without_coordinates_is_marked_as_such()
    {
        var problem = Coast.Problem.Replace(
            """, "latitude": 51.62, "longitude": -3.94""",
            "",
            StringComparison.Ordinal
        );

        var parts = await SvgAsync(problem);

        var sites = parts.Where(part => part.Attribute("data-site") is not null);
        Assert.Equal("Swansea", Assert.Single(sites, site => site.Attribute("stroke-dasharray") is not null).Value);
    }

    [Fact]
    public async Task A_campus_is_too_small_for_coasts()
    {
        var campus = Coast.Moved(longitude => longitude / 1_000, latitude => latitude / 1_000);

        var parts = await SvgAsync(campus);

        Assert.DoesNotContain(parts, part => ClassOf(part) is "backdrop" or "credit");
    }

    [Fact]
    public async Task A_drawing_has_no_coasts()
    {
        var parts = await SvgAsync(
            await File.ReadAllTextAsync(Desk.Example("paper/figure2.json"), TestContext.Current.CancellationToken)
        );

        Assert.Contains(parts, part => ClassOf(part) == "link");
        Assert.DoesNotContain(parts, part => ClassOf(part) is "backdrop" or "credit");
    }

    private static string? ClassOf(XElement part) => (string?)part.Attribute("class");

    private static string LineOf(JsonArray features, string property, string value)
    {
        var feature = features.Single(feature => (string?)feature!["properties"]![property] == value)!;
        return feature["geometry"]!["coordinates"]!.ToJsonString();
    }

    private async Task<JsonArray> FeaturesAsync(string problem)
    {
        desk.Write("problem.json", problem);
        await desk.RunAsync("solve", "problem.json", "--output", "map.geojson");
        return JsonNode.Parse(desk.Read("map.geojson"))!["features"]!.AsArray();
    }

    private async Task<List<XElement>> SvgAsync(string problem)
    {
        desk.Write("problem.json", problem);
        await desk.RunAsync("solve", "problem.json", "--output", "map.svg");
        return [.. XDocument.Load(desk.PathOf("map.svg")).Descendants()];
    }
}
