using static Lineweave.Formats.Tests.Maps.Drawings;

namespace Lineweave.Formats.Tests.Maps;

/// <summary>The Open Fibre Data Standard. Each form holds the same network, in which two nodes share a name.</summary>
public sealed class OfdsTests
{
    private const string Expected = "Mbale (a)-Soroti 120, Soroti-Mbale (c) 111";

    private const string NodeA = "{'id':'a','name':'Mbale','location':{'type':'Point','coordinates':[10,0]}}";
    private const string NodeB = "{'id':'b','name':'Soroti','location':{'type':'Point','coordinates':[11,0]}}";
    private const string NodeC = "{'id':'c','name':'Mbale','location':{'type':'Point','coordinates':[12,0]}}";
    private const string RouteAB = "'route':{'type':'LineString','coordinates':[[10,0],[11,0]]}";
    private const string RouteBC = "'route':{'type':'LineString','coordinates':[[11,0],[12,0]]}";

    private const string NodesCsv = """
        id,nodes/0/id,nodes/0/name,nodes/0/location
        n,a,Mbale,POINT (10 0)
        n,b,Soroti,point(11 0)
        n,c,Mbale,POINT Z (12 0 40)
        """;

    private const string SpansCsv = """
        id,spans/0/id,spans/0/end,spans/0/start,spans/0/fibreLength,spans/0/route
        n,s1,b,a,120,"LINESTRING (10 0, 11 0)"
        n,s2,c,b,,"LINESTRING (11 0, 12 0)"
        """;

    private static readonly SourceFile SpansGeoJson = Features(
        Feature("LineString", "[[10,0],[11,0]]", $"'id':'s1','start':{NodeA},'end':{NodeB},'fibreLength':120"),
        Feature("LineString", "[[11,0],[12,0]]", $"'id':'s2','start':{NodeB},'end':{NodeC}")
    );

    private static readonly SourceFile NodesGeoJson = Features(
        Feature("Point", "[10,0]", "'id':'a','name':'Mbale','network':{'id':'n'}"),
        Feature("Point", "[11,0]", "'id':'b','name':'Soroti','network':{'id':'n'}"),
        Feature("Point", "[12,0]", "'id':'c','name':'Mbale','network':{'id':'n'}")
    );

    [Fact]
    public void Json_is_keyed_on_ids()
    {
        var reading = ReadMap(
            Package("'id':'s1','start':'a','end':'b','fibreLength':120", $"'start':'b','end':'c',{RouteBC}")
        );

        Assert.Equal(Expected, reading.Links());
        Assert.Equal(("Uplands", "s1"), (reading.Problem.Spec.Name, reading.Problem.Spec.Links[0].Id));
        Assert.StartsWith("file: OFDS JSON;", reading.Readings[0]);
        reading.HasNote("Measured 1 span along the drawn route.");
    }

    [Fact]
    public void GeoJson_spans_bring_their_nodes()
    {
        Assert.Equal(Expected, ReadMap(SpansGeoJson).Links());
        Assert.Equal(Expected, ReadMap(SpansGeoJson, sites: NodesGeoJson).Links());
        Assert.Equal(Expected, ReadMap(Zip(("spans.geojson", SpansGeoJson), ("nodes.geojson", NodesGeoJson))).Links());
    }

    [Fact]
    public void Csv_comes_as_two_files_or_in_a_zip()
    {
        var providers = Text("id,spans/0/id,spans/0/networkProviders/0/id\nn,s1,p");
        var archive = Zip(("x/nodes.csv", Text(NodesCsv)), ("x/spans.csv", Text(SpansCsv)), ("x/more.csv", providers));

        Assert.Equal(Expected, ReadMap(Text(SpansCsv), sites: Text(NodesCsv)).Links());
        Assert.Equal(Expected, ReadMap(archive).Links());
        Assert.Equal("a-b 120, b-c 111", ReadMap(Text(SpansCsv)).Links());
    }

    [Fact]
    public void Csv_reads_alike_from_another_locale()
    {
        const string Spans =
            "\uFEFFExport\r\n\r\nID;SPANS/0/START;SPANS/0/END;SPANS/0/FIBRE_LENGTH\r\nn;a;b;120,2\r\nn;b;c;111\r\n";

        Assert.Equal(Expected, ReadMap(Text(Spans), sites: Text(NodesCsv)).Links());
    }

    [Fact]
    public void Spans_without_ends_meet_the_nodes_of_another_file()
    {
        var spans = Text("id,spans/0/id,spans/0/route\nn,s,\"LINESTRING (10 0, 12 0)\"");

        Assert.Equal("Mbale (a)-Soroti 111, Soroti-Mbale (c) 111", ReadMap(spans, sites: Text(NodesCsv)).Links());
    }

    [Fact]
    public void Version_one_lists_coordinates()
    {
        var nodes = Text("id,nodes/0/id,nodes/0/name,nodes/0/location/coordinates\nn,1,P,10;0\nn,2,Q,11;0");
        var spans = Text("id,spans/0/start,spans/0/end,spans/0/route/coordinates\nn,1,2,\"10,0;10,1;11,0\"");

        Assert.Equal("P-Q 268", ReadMap(spans, sites: nodes).Links());
    }

    [Fact]
    public void A_workbook_s_sheet_of_web_links_is_no_table_of_links()
    {
        var book = Book(
            ("links", "id,links/0/href,links/0/rel\nn,schema.json,describedby"),
            ("nodes", NodesCsv),
            ("nodes_providers", "id,nodes/0/id,nodes/0/networkProviders/0/id\nn,a,p"),
            (
                "spans",
                "# path,spans/0/start,spans/0/end,spans/0/fibreLength\n# title,Start,End,Length\n,a,b,120\n,b,c,111"
            )
        );
        var reading = ReadMap(book);

        Assert.Equal(Expected, reading.Links());
        reading.HasNote("Ignored 2 sheets of book.xlsx: 'links' and 'nodes_providers'.");
    }

    [Theory]
    [InlineData(125_000, null, "125", "Took the fibreLength of 1 span as metres")]
    [InlineData(12, null, "111", "Ignored the fibreLength of 1 span")]
    [InlineData(9_000, null, "111", "Ignored the fibreLength of 1 span")]
    [InlineData(0, null, "111", "Measured 1 span along the drawn route.")]
    [InlineData(12, "length=km", "12", "Kept the fibreLength of 1 span")]
    public void A_length_is_held_against_the_drawing(int stated, string? unit, string km, string note)
    {
        var reading = ReadMap(Package($"'start':'a','end':'b','fibreLength':{stated},{RouteAB}"), With(unit: unit));

        Assert.Equal($"Mbale (a)-Soroti {km}", reading.Links());
        reading.HasNote(note);
    }

    [Fact]
    public void Without_a_route_a_length_is_held_against_the_nodes_or_estimated()
    {
        var package = Package("'start':'a','end':'b','fibreLength':120000", "'start':'b','end':'c'");

        Assert.Equal("Mbale (a)-Soroti 120, Soroti-Mbale (c) 133", ReadMap(package).Links());
        Assert.Equal(
            "Mbale (a)-Soroti 133, Soroti-Mbale (c) 133",
            ReadMap(package, With(column: "links.length=none")).Links()
        );
    }

    [Fact]
    public void A_huge_length_with_nothing_to_check_it_is_refused() =>
        Assert.Contains(
            "--unit length=m",
            RefusalOf(Text("spans/0/start,spans/0/end,spans/0/fibreLength\na,b,120000"))
        );

    [Fact]
    public void A_route_too_short_for_its_nodes_is_not_measured()
    {
        var reading = ReadMap(Package($"'start':'a','end':'c',{RouteAB}"));

        Assert.Equal("Mbale (a)-Mbale (c) 267", reading.Links());
        reading.HasNote("Ignored the route of 1 span");
    }

    [Fact]
    public void A_course_runs_from_start_to_end_however_it_is_drawn()
    {
        var package = Package(
            "'start':'a','end':'b','route':{'type':'LineString','coordinates':[[11,0],[10,1],[10,0]]}"
        );

        Assert.Equal([new(10, 0), new(10, 1), new Waypoint(11, 0)], Read(package).Links[0].Course);
    }

    [Fact]
    public void Spans_without_ends_are_traced()
    {
        var reading = ReadMap(Package("'start':'a','end':'b','fibreLength':120", RouteBC));

        Assert.Equal(Expected, reading.Links());
        reading.HasNote("Found the ends of 1 span on the map");
    }

    [Fact]
    public void Only_fibre_that_is_not_gone_is_kept_and_opposite_spans_pair_up()
    {
        var reading = ReadMap(
            Package(
                "'start':'a','end':'b','fibreLength':120,'directed':true,'transmissionMedium':['fibre']",
                "'start':'b','end':'a','fibreLength':118,'directed':true",
                "'start':'b','end':'c','fibreLength':111,'status':'planned'",
                "'start':'a','end':'c','transmissionMedium':['microwave']",
                "'start':'a','end':'c','status':'decommissioned'",
                "'id':'bare'"
            )
        );

        Assert.Equal(Expected, reading.Links());
        reading.HasNote("Dropped 1 decommissioned span.");
        reading.HasNote("Dropped 1 span of microwave");
        reading.HasNote("Dropped 1 span with neither two ends nor a route.");
        reading.HasNote("Kept 1 span with the status proposed, planned");
    }

    [Fact]
    public void Networks_of_one_package_may_use_the_same_ids()
    {
        static string Network(string id) =>
            $"{{'id':'{id}','nodes':[{{'id':1,'name':'{id}1'}},{{'id':2,'name':'{id}2'}}],"
            + "'spans':[{'id':1,'start':1,'end':2,'fibreLength':7}]}";
        var reading = ReadMap(JsonFile($"{{'networks':[{Network("X")},{Network("Y")}]}}"));

        Assert.Equal("X1-X2 7, Y1-Y2 7", reading.Links());
        reading.HasNote("Read 2 networks as one.");
    }

    [Fact]
    public void What_cannot_be_read_is_explained()
    {
        var elsewhere = JsonFile("{'networks':[{'id':'n','links':[{'rel':'spansFile','href':'spans.jsonl'}]}]}");

        Assert.Contains("never followed", RefusalOf(elsewhere));
        Assert.Contains("Give it with --sites", RefusalOf(Text(NodesCsv)));
        Assert.Contains("There is no site 'z'", RefusalOf(Package("'start':'a','end':'z'")));
        Assert.Contains(
            "cell C2: Expected a POINT",
            RefusalOf(Text("id,spans/0/id,spans/0/route\nn,s,LINESTRING (10 0"))
        );
        Assert.Contains("several in one", RefusalOf(Text("spans/0/start,spans/0/end,spans/1/start\na,b,c")));
    }

    private static SourceFile Package(params string[] spans)
    {
        var list = string.Join(',', spans.Select(span => $"{{{span}}}"));
        return JsonFile(
            $"{{'networks':[{{'id':'n','name':'Uplands','nodes':[{NodeA},{NodeB},{NodeC}],'spans':[{list}]}}]}}"
        );
    }
}
