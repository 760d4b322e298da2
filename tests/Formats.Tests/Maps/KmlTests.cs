using System.Text;
using static Lineweave.Formats.Tests.Maps.Drawings;

namespace Lineweave.Formats.Tests.Maps;

/// <summary>KML, and archives of it.</summary>
public sealed class KmlTests
{
    private const string Expected = "Évora-Łuków 222";

    private static readonly string Ends = Point("Évora", "10,0") + Point("Łuków", "12,0");
    private static readonly string Trunk = Line("10,0 12,0");

    [Theory]
    [InlineData("<LineString><coordinates>\n\t10,0,8000\r\n\t12,0,0\n</coordinates></LineString>")]
    [InlineData("<LineString><coordinates>10, 0, 0 11 ,0 1.2e1 , 0</coordinates></LineString>")]
    [InlineData(
        "<MultiGeometry><MultiGeometry>"
            + "<LineString><coordinates>10,0 12,0</coordinates></LineString></MultiGeometry></MultiGeometry>"
    )]
    [InlineData("<gx:Track xmlns:gx='x'><gx:coord>10 0 5</gx:coord><gx:coord/><gx:coord>12 0 9</gx:coord></gx:Track>")]
    [InlineData("<gx:Track xsi:type='x'><gx:coord>10 0 5</gx:coord><gx:coord>12 0 9</gx:coord></gx:Track>")]
    [InlineData("<MultiTrack><Track><coord>10 0 0</coord><coord>12 0 0</coord></Track></MultiTrack>")]
    public void Every_kind_of_line_is_a_cable(string geometry) =>
        Assert.Equal(Expected, ReadMap(Kml(Ends, Placemark(null, geometry))).Links());

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("iso-8859-2", "\r\n")]
    public void Encodings_and_line_ends_read_alike(string name, string lineEnd)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(name);
        var text = $"<?xml version='1.0' encoding='{name}'?>\n<!-- <graphml> -->\n<kml>\n{Ends}\n{Trunk}\n</kml>\n";
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];

        Assert.Equal(Expected, ReadMap(new SourceFile("file", bytes)).Links());
        Assert.Equal(Expected, ReadMap(Zip(("DOC.KML", new SourceFile("", bytes)))).Links());
    }

    [Fact]
    public void The_reading_says_what_the_file_was_taken_for()
    {
        var reading = ReadMap(Text($"<Document><name>Plan</name>{Ends}{Line("10,0 12,0", "Main")}</Document>"));

        Assert.Equal(("Plan", "Main"), (reading.Problem.Spec.Name, reading.Problem.Spec.Links[0].Id));
        Assert.Equal(
            ["file: KML; points as sites, named by 'name'; lines as cables, with their lengths as drawn"],
            reading.Readings
        );
    }

    [Fact]
    public void Folders_are_read_to_any_depth_and_can_be_chosen()
    {
        var old = Folder("Old", "<visibility>0</visibility>", Line("10,0 11,1 12,0"));
        var map = Kml(Folder("Plant", Folder("Huts", Ends), Folder("Built", Folder("2019", Trunk)), old));

        Assert.Equal($"{Expected}, Évora-Łuków 314", ReadMap(map).Links());
        ReadMap(map).HasNote("Read 1 line that the map hides. --sheet links=FOLDER");
        Assert.Equal(Expected, ReadMap(map, With(sheet: "links=built")).Links());
        Assert.Contains("They are in 'Plant', 'Built', '2019' and 'Old'.", RefusalOf(map, With(sheet: "links=Huts")));
    }

    [Fact]
    public void Unnamed_and_repeated_points_get_names_of_their_own()
    {
        var huts = Point("Hut", "10,0") + Point("Hut", "11,0") + Point("Hut", "10.001,0");
        var reading = ReadMap(Kml(Point("Untitled Placemark", "12,0"), huts, Point(null, "11.5,0"), Trunk));

        Assert.Equal("Hut (1), Hut (2), Site 1, Site 2", reading.Sites());
        reading.HasNote("Dropped 1 point with the name and the place of another.");
        reading.HasNote("Numbered 2 sites whose names are not unique: 'Hut'.");
        reading.HasNote("Made up names such as 'Site 1' for 2 points");
    }

    [Theory]
    [InlineData("11,0", "Évora, Junction 1")]
    [InlineData("12,0", "Évora, Spur")]
    public void A_line_s_own_point_is_its_label_unless_it_is_at_an_end(string position, string sites)
    {
        var point = $"<Point><coordinates>{position}</coordinates></Point>";
        var spur = Placemark("Spur", $"<MultiGeometry>{point}{LineString("10,0 12,0")}</MultiGeometry>");

        Assert.Equal(sites, ReadMap(Kml(Point("Évora", "10,0"), spur)).Sites());
    }

    [Fact]
    public void Extended_data_can_name_the_sites()
    {
        static string Site(string data, string position) =>
            Placemark(null, $"<ExtendedData>{data}</ExtendedData><Point><coordinates>{position}</coordinates></Point>");
        var map = Kml(
            Site("<Data name='CLLI'><value>EVR</value></Data>", "10,0"),
            Site("<SchemaData><SimpleData name='clli'>LKW</SimpleData></SchemaData>", "12,0"),
            Trunk
        );

        Assert.Equal("EVR-LKW 222", ReadMap(map, With(column: "sites.name=Clli")).Links());
        Assert.Contains("no property 'Town'. There are 'CLLI'", RefusalOf(map, With(column: "sites.name=Town")));
    }

    [Fact]
    public void What_is_no_site_or_cable_is_counted()
    {
        const string Ring = "<LinearRing><coordinates>10,0 12,0 11,1 10,0</coordinates></LinearRing>";
        var area = Placemark("Region", $"<Polygon><outerBoundaryIs>{Ring}</outerBoundaryIs></Polygon>");
        var link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>";
        var reading = ReadMap(Kml(Ends, Trunk, area, link, "<GroundOverlay/>", Line("11,0"), Placemark("Memo", "")));

        Assert.Equal(Expected, reading.Links());
        Assert.Equal(
            [
                "Ignored 1 polygon: an area is no site or cable.",
                "Ignored 1 line of fewer than two points.",
                "Ignored 1 feature with no point, line or area.",
                "Ignored 1 picture laid over the map.",
                "Did not follow 1 network link to another file or page, so whatever is there is missing.",
            ],
            reading.Notes
        );
    }

    [Fact]
    public void A_stray_point_at_the_origin_is_pointed_out() =>
        ReadMap(Kml(Ends, Line("10,0 0,0 12,0"))).HasNote("Measured 1 line by way of a far point at 0, 0");

    [Theory]
    [InlineData("10,5,0,25 12,0", "line 3: Expected a longitude, a latitude and perhaps an altitude")]
    [InlineData("10 0 12 0", "but found '10'")]
    [InlineData("10,NaN 12,0", "but found '10,NaN'")]
    [InlineData("500000,4649776 510000,4650000", "look projected")]
    [InlineData("40.7,-104 41,-105", "looks swapped")]
    public void Bad_coordinates_are_refused(string positions, string message) =>
        Assert.Contains(message, RefusalOf(Kml(Ends, Line(positions))));

    [Fact]
    public void A_map_without_lines_says_what_it_has()
    {
        Assert.Contains("Give it with --sites", RefusalOf(Kml(Ends)));
        Assert.Contains("never followed", RefusalOf(Kml("<NetworkLink><Link><href>a.kml</href></Link></NetworkLink>")));
        Assert.Contains("only 1 polygon", RefusalOf(Kml(Placemark("Area", "<Polygon/>"))));
        Assert.Contains("holds no demands", Refusal(Kml(Ends, Trunk), demands: Kml(Ends, Trunk)));
    }

    [Fact]
    public void No_entity_is_expanded_and_depth_is_limited()
    {
        var withEntity = $"<!DOCTYPE kml [<!ENTITY a 'x'>]><kml>{Point("&a;", "10,0")}{Trunk}</kml>";
        var deep = string.Concat(Enumerable.Repeat("<Folder>", 100).Concat(Enumerable.Repeat("</Folder>", 100)));

        Assert.Contains("undeclared entity", RefusalOf(Text(withEntity)));
        Assert.Contains("64 levels deep", RefusalOf(Kml(deep)));
    }

    [Fact]
    public void A_map_of_points_places_the_sites_of_a_table()
    {
        var reading = ReadMap(Text("From,To\nÉvora,Łuków"), sites: Kml(Ends, Trunk));

        Assert.Equal("Évora-Łuków 267", reading.Links());
        reading.HasNote("Ignored 1 line of file, which was given for its sites.");
    }

    [Fact]
    public void The_files_of_an_archive_are_one_map()
    {
        var index = Kml("<NetworkLink><Link><href>layers/all%20huts.kml</href></Link></NetworkLink>");
        var archive = Zip(
            ("doc.kml", index),
            ("layers/all huts.kml", Kml(Ends)),
            ("cables.kmz", Zip(("doc.kml", Kml(Trunk)))),
            ("files/icon.png", Text("icon")),
            ("__MACOSX/._doc.kml", Text("\0")),
            ("permit.pdf", Text("%PDF"))
        );
        var reading = ReadMap(archive);

        Assert.Equal(Expected, reading.Links());
        Assert.Equal(
            ["Read 3 files of the archive as one map.", "Ignored 1 file of file: 'permit.pdf'."],
            reading.Notes
        );
        Assert.StartsWith("file: KMZ;", reading.Readings[0]);
    }

    [Fact]
    public void An_archive_may_not_unpack_past_the_limit()
    {
        var half = Kml(Ends, Trunk, new string(' ', 33 << 20));

        Assert.Contains("unpacks to more than the limit of 64 MB", RefusalOf(Zip(("a.kml", half), ("b.kml", half))));
    }

    [Fact]
    public void A_fault_in_an_archive_names_its_file()
    {
        var whole = Zip(("doc.kml", Kml(Ends, Line("10,x 12,0"))));

        Assert.StartsWith("file: 'doc.kml': line 3", RefusalOf(whole));
        Assert.Contains("The archive is damaged", RefusalOf(whole with { Content = whole.Content[..^30] }));
    }
}
