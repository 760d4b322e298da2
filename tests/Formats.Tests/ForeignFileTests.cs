using System.IO.Compression;
using System.Text;

namespace Lineweave.Formats.Tests;

public sealed class ForeignFileTests
{
    [Theory]
    [InlineData("digraph metro {\n  graph [rankdir=LR];\n  P -> Q [len=4];\n}", "a Graphviz graph (DOT)")]
    [InlineData("// rings\nstrict graph { P -- Q }", "a Graphviz graph (DOT)")]
    [InlineData("*Vertices 2\n1 \"P\"\n2 \"Q\"\n*Edges\n1 2 40", "a Pajek network")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 40\n2 3 50", "a Matrix Market file")]
    [InlineData("c roads\np sp 3 2\na 1 2 40\na 2 3 50", "a DIMACS graph")]
    [InlineData("nodedef>name VARCHAR\nP\nQ\nedgedef>node1,node2\nP,Q", "a Gephi graph (GDF)")]
    [InlineData("1 Pau\r\n2 Dax\r\n#\r\n1 2 trunk", "a graph in the Trivial Graph Format (TGF)")]
    [InlineData("A: B\nB: C\nC: A\n", "a list of 'name: values', such as an adjacency list")]
    [InlineData("Pau: Dax, Auch\r\nDax: Auch\r\nAuch:", "a list of 'name: values', such as an adjacency list")]
    [InlineData("{\"from\": 1, \"to\": 2}\n{\"from\": 2, \"to\": 3}", "a sequence of JSON objects (JSON Lines)")]
    [InlineData("[{\"type\": \"Feature\", \"geometry\": null}]", "a bare list of GeoJSON features")]
    [InlineData("name: metro\nlinks:\n  - from: P\n    to: Q\n", "YAML")]
    [InlineData("---\nnodes: [P, Q]\nlinks:\n- [P, Q]\n", "YAML")]
    [InlineData("  0\nSECTION\n  2\nHEADER", "a CAD drawing (DXF)")]
    [InlineData("LINESTRING (1 2, 3 4)", "geometry in well-known text (WKT)")]
    [InlineData("CREATE TABLE links (a text, z text);", "an SQL script")]
    [InlineData("<gexf><graph/></gexf>", "a Gephi graph (GEXF)")]
    [InlineData("<?xml version=\"1.0\"?><gpx><trk/></gpx>", "a GPX track")]
    [InlineData("<mxfile/>", "a draw.io diagram")]
    [InlineData("<!DOCTYPE html><p>Sign in", "a web page")]
    [InlineData("<network><nodes/><links/></network>", "XML of an unknown kind, with the root 'network'")]
    [InlineData("{\"type\": \"Topology\", \"objects\": {}, \"arcs\": [[[0, 0], [1, 1]]]}", "TopoJSON")]
    [InlineData("{\"ietf-restconf:errors\": {}}", "a server's error message in JSON")]
    [InlineData("{\"problem\": {\"network\": {}}}", "a request to Lineweave's API")]
    [InlineData("{\"name\": \"x\", \"version\": 2}", "JSON of an unknown kind, with 'name' and 'version' at the top")]
    [InlineData("{\"elements\": [{\"type\": \"arrow\"}]}", "JSON of an unknown kind, with 'elements' at the top")]
    [InlineData("{\"network\": {\"vlan\": 4}}", "JSON of an unknown kind, with 'network' at the top")]
    [InlineData(
        "{\"network\": {\"nodes\": [{\"node-id\": 4}]}}",
        "JSON with 'nodes' but no list of 'links' or 'edges'"
    )]
    [InlineData("[1, 2, 3]", "a JSON list of something other than links")]
    [InlineData(
        "Dear Ines,\n\nhere is the ring that we spoke of, with its four sites.\nIt runs along the coast.\nRegards",
        "plain text with no table in it ('Dear Ines,')"
    )]
    [InlineData("404: Not Found", "plain text with no table in it ('404: Not Found')")]
    public void Text_is_named_for_what_it_is(string content, string what) => AssertNamed(what, Text(content));

    [Theory]
    [InlineData("%PDF-1.7\n", "a PDF document")]
    [InlineData("\u0089PNG\r\n\u001A\n", "a PNG image")]
    [InlineData("\u00FF\u00D8\u00FF\u00E0", "a JPEG image")]
    [InlineData("\0\0\u0027\u000A\0\0", "part of a shapefile")]
    [InlineData("\u001F\u008B\u0008", "a file compressed with gzip")]
    [InlineData("SQLite format 3\0", "an SQLite database")]
    [InlineData("PK\u0003\u0004 cut", "a zip archive that is damaged or cut short")]
    [InlineData("\u0007\u0001\0\0\0\u0002", "a binary file of an unknown kind")]
    public void Bytes_are_named_for_what_they_are(string bytes, string what) =>
        AssertNamed(what, new SourceFile("file", Encoding.Latin1.GetBytes(bytes)));

    [Fact]
    public void A_geopackage_is_told_from_other_databases() =>
        AssertNamed("a GeoPackage", Text("SQLite format 3".PadRight(68, '\0') + "GPKG"));

    [Theory]
    [InlineData("[Content_Types].xml word/document.xml", "a Word document")]
    [InlineData("mimetype content.xml", "an OpenDocument spreadsheet (ods)")]
    [InlineData("ducts/ducts.dbf ducts/ducts.SHP", "a zipped shapefile")]
    [InlineData("offer.pdf photo.raw", "a zip archive of 'offer.pdf' and 'photo.raw'")]
    public void A_zip_is_named_by_its_parts(string parts, string what)
    {
        AssertNamed(what, Written("file", WriteArchive));

        void WriteArchive(Stream stream)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var name in parts.Split(' '))
            {
                using var part = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(name == "mimetype" ? "application/vnd.oasis.opendocument.spreadsheet"u8 : "<x/>"u8);
            }
        }
    }

    [Theory]
    [InlineData("{\"netwrok\": {\"nodes\": []}}", "netwrok")]
    [InlineData("{\"network\": {\"nodes\": [], \"linkz\": []}}", "linkz")]
    public void A_slip_in_lineweave_s_own_form_is_still_reported_as_that(string content, string slip)
    {
        var refusal = Refusal(Text(content));

        Assert.Contains(slip, refusal, StringComparison.Ordinal);
        Assert.Contains("Did you mean", refusal, StringComparison.Ordinal);
    }

    private static void AssertNamed(string what, SourceFile file) =>
        Assert.StartsWith(
            $"file: This is {what}, which Lineweave does not read. ",
            Refusal(file),
            StringComparison.Ordinal
        );
}
