using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Lineweave.Cli.Tests;

public sealed class ExportTests : IDisposable
{
    private static readonly string Figure1 = Desk.Example("paper/figure1-right.json");

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task A_csv_name_gets_the_routes_with_the_other_tables_beside_it()
    {
        await desk.RunAsync("solve", Figure1, "--output", "d.csv", "--output", "only-materials.csv");

        Assert.Equal(
            [
                "d-lines.csv",
                "d-link-risks.csv",
                "d-materials.csv",
                "d-single-failures.csv",
                "d-unprotected-units.csv",
                "d-unserved.csv",
                "d-wavelengths.csv",
                "d.csv",
                "only-materials.csv",
            ],
            desk.Files
        );
        Assert.Equal(desk.Read("d-materials.csv"), desk.Read("only-materials.csv"));
        string[] expected =
        [
            "\"Demand\",\"From\",\"To\",\"Units\",\"Sections\",\"Converted at\",\"Line systems\","
                + "\"Length (km)\",\"Detour (km)\",\"Sites\",\"Link ids\"",
            """
                "AF","A","F",1,1,,"ABCDF",,,"A > B > C > D > F","AB > BC > CD > DF"
                """,
            """
                "CE","C","E",3,2,"D","ABCDF > DE",,,"C > D > E","CD > DE"
                """,
            "",
        ];
        Assert.Equal(expected, desk.Read("d.csv").ReplaceLineEndings("\n").Split('\n'));
    }

    [Fact]
    public async Task Names_stay_text_in_the_workbook_the_csv_and_the_terminal()
    {
        desk.Write("problem.json", HostileNames.Problem);

        var run = await desk.RunAsync("solve", "problem.json", "--output", "d.xlsx", "--output", "materials.csv");

        var sheets = Workbook.SheetsOf(desk.PathOf("d.xlsx"));
        Assert.Equal(
            ["Lines", "Routes", "Wavelengths", "Materials", "Unserved", "Unprotected", "Links", "Failures"],
            sheets.Keys
        );
        Assert.Equal(HostileNames.Sites, sheets["Materials"].Skip(1).Select(row => row[0]));
        Assert.Equal(["=1+1", 2.0, 0.0, 0.0, 1.0], sheets["Materials"][2]);
        Assert.Empty(Workbook.FormulasOf(desk.PathOf("d.xlsx")));
        Assert.Equal("\"'=1+1\",2,0,0,1", File.ReadAllLines(desk.PathOf("materials.csv"))[2]);
        Assert.StartsWith(@"</title><b>\u001b[2J{{script}}: 6 nodes", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task GeoJson_puts_longitude_first_and_cuts_a_link_at_the_antimeridian()
    {
        desk.Write(
            "problem.json",
            """
            { "network": { "nodes": [{ "id": "A", "latitude": 10, "longitude": 170 },
                                     { "id": "B", "latitude": 30, "longitude": -170 }],
                           "links": [{ "id": "L", "source": "A", "target": "B" }] },
              "demands": [{ "id": "D", "source": "A", "target": "B", "units": 2 }] }
            """
        );

        await desk.RunAsync("solve", "problem.json", "--output", "d.geojson");

        var features = JsonNode.Parse(desk.Read("d.geojson"))!["features"]!.AsArray();
        Assert.Equal(
            ["[170,10]", "[-170,30]", "[[[170,10],[180,20]],[[-180,20],[-170,30]]]"],
            features.Select(feature => feature!["geometry"]!["coordinates"]!.ToJsonString())
        );
        Assert.Equal(2, (int)features[2]!["properties"]!["wavelengths"]!);
    }

    [Fact]
    public async Task A_ring_without_coordinates_is_drawn_round_and_parallel_fibres_apart()
    {
        desk.Write("ring.csv", "From,To\nA,E\nC,B\nE,C\nD,F\nB,D\nF,A\nF,A\n");

        await desk.RunAsync("solve", "ring.csv", "--all-pairs", "--algorithm", "tree", "--output", "map.svg");

        var parts = XDocument.Load(desk.PathOf("map.svg")).Descendants().ToList();
        var sites = parts.Where(part => part.Attribute("data-site") is not null).Select(CentreOf).ToList();
        var middleX = sites.Average(site => site.X);
        var middleY = sites.Average(site => site.Y);
        var radii = sites.ConvertAll(site => double.Hypot(site.X - middleX, site.Y - middleY));
        Assert.All(radii, radius => Assert.Equal(radii[0], radius, tolerance: 0.1));

        var links = parts.Where(part => part.Attribute("data-link") is not null);
        Assert.Equal(7, links.Select(ControlPointOf).Distinct().Count());
    }

    [Theory]
    [InlineData("d.pdf", "Lineweave writes no .pdf file; expected .json, .html, .svg, .geojson, .xlsx or .csv.")]
    [InlineData(
        "d.geojson",
        "GeoJSON needs latitudes and longitudes, and no site has them. Give them with --sites, or write .svg."
    )]
    [InlineData("./d.json", "Two outputs would go here, and one would be lost.")]
    public async Task An_output_that_cannot_be_made_is_refused_before_any_is_written(string output, string cause)
    {
        Assert.Equal(
            new Run(2, "", $"error: {output}: {cause}\n"),
            await desk.RunAsync("solve", Figure1, "--output", "d.json", "--output", output)
        );
        Assert.Empty(desk.Files);
    }

    [Fact]
    public async Task A_saved_design_gives_the_same_report_and_a_wrong_one_none()
    {
        await desk.RunAsync("solve", Figure1, "--output", "design.json", "--report", "first.html");

        var wrong = await desk.RunAsync("report", Desk.Example("paper/figure5.json"), "design.json");
        Assert.Equal(
            (2, "error: design.json: This is not a valid design for that problem."),
            (wrong.ExitCode, wrong.Error.Split('\n')[0])
        );
        Assert.Equal(new Run(0, "", "Wrote design.html.\n"), await desk.RunAsync("report", Figure1, "design.json"));
        Assert.Equal(desk.Read("first.html"), desk.Read("design.html"));
    }

    private static (double X, double Y) CentreOf(XElement site)
    {
        if (site.Name.LocalName == "circle")
        {
            return (Number("cx"), Number("cy"));
        }

        var halfSide = Number("width") / 2;
        return (Number("x") + halfSide, Number("y") + halfSide);

        double Number(string attribute) => (double)site.Attribute(attribute)!;
    }

    /// <summary>A link's path is "M start Q control end".</summary>
    private static (string X, string Y) ControlPointOf(XElement link)
    {
        var path = link.Attribute("d")!.Value;
        var numbers = path.Split('Q')[1].Split(' ');
        return (numbers[0], numbers[1]);
    }
}
