using System.Text;
using static Lineweave.Formats.Tests.Maps.Drawings;

namespace Lineweave.Formats.Tests.Maps;

public sealed class GeoJsonTests
{
    private const string Trunk = "[[10,0],[12,0]]";

    private static readonly string[] Ends =
    [
        Feature("Point", "[10,0,35]", "'OBJECTID':1,'POP_NAME':'Añatuya','clli':'ANT'"),
        Feature("Point", "[12,0]", "'OBJECTID':2,'POP_NAME':'Bell Ville\\u0000','clli':'BLV'"),
    ];

    [Theory]
    [InlineData("{'type':'LineString','coordinates':[[10,0,900],[12,0,0,7]]}")]
    [InlineData("{'TYPE':'LINESTRING','COORDINATES':[['10','0'],['12','0']]}")]
    [InlineData("{'type':'MultiLineString','coordinates':[[[10,0],[11,0]],[[11,0],[12,0]]]}")]
    [InlineData("{'type':'GeometryCollection','geometries':[{'type':'LineString','coordinates':[[10,0],[12,0]]}]}")]
    public void Every_kind_of_line_is_a_cable(string geometry)
    {
        var map = Features([.. Ends, $"{{'type':'Feature','properties':null,'geometry':{geometry}}}"]);

        Assert.Equal("Añatuya-Bell Ville 222", ReadMap(map).Links());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Encodings_and_line_ends_read_alike(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = Encoding.UTF8.GetString(WithLine("").Content.Span).ReplaceLineEndings("\r\n");
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];

        Assert.Equal("Añatuya-Bell Ville 222", ReadMap(new SourceFile("file", bytes)).Links());
    }

    [Theory]
    [InlineData("{'type':'LineString','coordinates':[[10,0],[12,0]]}")]
    [InlineData("{'geometry':{'type':'LineString','coordinates':[[10,0],[12,0]]},'type':'Feature'}")]
    public void A_single_line_is_a_map(string json) =>
        Assert.Equal("Junction 1-Junction 2 222", ReadMap(JsonFile(json)).Links());

    [Fact]
    public void Layers_in_a_zip_are_one_map()
    {
        var cables = Features(Feature("LineString", Trunk));
        var reading = ReadMap(
            Zip(("cables.geojson", cables), ("pops.json", Features(Ends))),
            With(column: "sites.name=clli")
        );

        Assert.Equal("ANT-BLV 222", reading.Links());
    }

    [Fact]
    public void Lines_are_cut_at_the_sites_of_another_file()
    {
        var cables = Features(Feature("LineString", Trunk));
        var table = Text("Town,Lat,Lon\nBELL VILLE,0.001,12\nHut,0,10.5");
        var withTable = ReadMap(WithLine(""), With(column: "sites.name=Town"), table);

        Assert.Equal("Añatuya-Bell Ville 222", ReadMap(cables, sites: Features(Ends)).Links());
        Assert.Equal("Añatuya-Hut 56, Hut-Bell Ville 167", withTable.Links());
        withTable.HasNote("Moved 1 site of the map");
    }

    [Fact]
    public void Areas_and_empty_or_dead_features_are_counted()
    {
        var area = Feature("MultiPolygon", "[[[[10,0],[12,0],[11,1],[10,0]]]]");
        var dead = Feature("LineString", Trunk, "'Status':'Abandoned'");
        var reading = ReadMap(Features([.. Ends, Feature("LineString", Trunk), area, dead, "{'geometry':null}"]));

        Assert.Equal("Añatuya-Bell Ville 222", reading.Links());
        Assert.Equal(
            [
                "Dropped 1 line whose status is decommissioned or the like.",
                "Ignored 1 polygon: an area is no site or cable.",
                "Ignored 1 feature with no point, line or area.",
            ],
            reading.Notes
        );
    }

    [Fact]
    public void A_stated_length_waits_for_the_option()
    {
        var reading = ReadMap(WithLine("'Shape_Length':2.0"));

        Assert.Equal("Añatuya-Bell Ville 222", reading.Links());
        reading.HasNote(
            "Ignored the property 'Shape_Length' of 1 line, and measured the drawing. --column links.length="
        );
    }

    [Theory]
    [InlineData("otdr", 240, null)]
    [InlineData("length_m", 240_000, null)]
    [InlineData("otdr", 149.129, "length=mi")]
    public void A_stated_length_is_shared_among_the_links_of_its_line(string property, double length, string? unit)
    {
        var middle = Feature("Point", "[10.5,0]", "'name':'Hut'");
        var map = Features([.. Ends, middle, Feature("LineString", Trunk, $"'{property}':{length}")]);
        var reading = ReadMap(map, With(column: $"links.length={property}", unit: unit));

        Assert.Equal("Añatuya-Hut 60, Hut-Bell Ville 180", reading.Links());
    }

    [Fact]
    public void A_stated_length_in_an_unknown_unit_is_refused() =>
        Assert.Contains("--unit length=", RefusalOf(WithLine("'otdr':240000"), With(column: "links.length=otdr")));

    [Theory]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", true)]
    [InlineData("urn:ogc:def:crs:EPSG::4258", true)]
    [InlineData("EPSG:4326", true)]
    [InlineData("urn:ogc:def:crs:EPSG::3857", false)]
    [InlineData("EPSG:24326", false)]
    public void Only_degrees_are_read(string system, bool isRead)
    {
        var crs = $"'crs':{{'type':'name','properties':{{'name':'{system}'}}}}";
        var map = JsonFile($"{{'type':'FeatureCollection',{crs},'features':[{Feature("LineString", Trunk)}]}}");

        if (isRead)
        {
            Assert.Equal("Junction 1-Junction 2 222", ReadMap(map).Links());
        }
        else
        {
            Assert.Contains($"'{system}', which is projected or unknown. Export the map again", RefusalOf(map));
        }
    }

    [Theory]
    [InlineData("LineString", "[[431000,5411000],[432000,5412000]]", "look projected")]
    [InlineData("LineString", "[10,0]", "line 2: Expected a position here")]
    [InlineData("LineString", "[[10,null],[12,0]]", "Expected a position here")]
    [InlineData("LineString", "'10,0 12,0'", "Expected a list of coordinates")]
    [InlineData("Curve", Trunk, "but found 'Curve'")]
    public void Bad_geometry_is_refused(string type, string coordinates, string message) =>
        Assert.Contains(message, RefusalOf(Features(Feature(type, coordinates))));

    [Fact]
    public void An_option_that_does_not_apply_is_named()
    {
        ReadMap(WithLine(""), With(column: "links.from=A"))
            .HasNote("Found no use for 1 option in file: --column links.from.");
        ReadMap(WithLine(""), With(unit: "length=mi")).HasNote("Ignored --unit length");
    }

    [Fact]
    public void Esri_json_is_called_by_its_name() =>
        Assert.Contains("Esri JSON", RefusalOf(JsonFile("{'features':[{'attributes':{},'geometry':{'paths':[]}}]}")));

    private static SourceFile WithLine(string properties) =>
        Features([.. Ends, Feature("LineString", Trunk, properties)]);
}
