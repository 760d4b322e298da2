namespace Lineweave.Formats.Tests;

public sealed class GraphFormatTests
{
    [Theory]
    [InlineData("links.csv", "demands.csv")]
    [InlineData("links.csv", "matrix.csv")]
    [InlineData("book.xlsx", null)]
    [InlineData("book.xls", null)]
    [InlineData("gnpy.json", "requests.json")]
    [InlineData("net2plan.n2p", null)]
    [InlineData("network.graphml", "demands.csv")]
    [InlineData("network.gml", "net2plan.n2p")]
    [InlineData("node-link.json", null)]
    [InlineData("edges.txt", "demands.csv")]
    [InlineData("openroadm.json", "demands.csv")]
    [InlineData("own.json", null)]
    [InlineData("own.binpb", null)]
    public void Each_example_of_the_manual_is_the_same_problem(string network, string? demands) =>
        Assert.Equal(
            "A-B 80, B-C 60, A>C x2",
            Read(Sample(network), demands is null ? null : Sample(demands)).Outline()
        );

    [Theory]
    [InlineData("sndlib.txt")]
    [InlineData("sndlib.xml")]
    public void Sndlib_states_no_lengths(string network) =>
        Assert.Equal("A-B, B-C, A>C x2", Read(Sample(network)).Outline());

    [Theory]
    [InlineData("From,To\nA,B\nB,A")]
    [InlineData(
        """graph [ node [ id "A" ] node [ id "B" ] edge [ source "A" target "B" ] edge [ source "B" target "A" ] ]"""
    )]
    [InlineData(
        """
            graph [ directed 1 node [ id "A" ] node [ id "B" ]
                    edge [ source "A" target "B" ] edge [ source "A" target "B" ] edge [ source "B" target "A" ] ]
            """
    )]
    [InlineData(
        """
            <graphml><graph>
              <node id="A"/><node id="B"/>
              <edge source="A" target="B"/><edge source="A" target="B"/>
            </graph></graphml>
            """
    )]
    [InlineData(
        """
            { "nodes": [{ "id": "A" }, { "id": "B" }],
              "links": [{ "source": "A", "target": "B" }, { "source": "A", "target": "B" }] }
            """
    )]
    [InlineData("NODES (\nA\nB\n)\nLINKS (\nL1 ( A B ) 0 0 0 0 ( )\nL2 ( A B ) 0 0 0 0 ( )\n)")]
    [InlineData(
        """
            <network>
              <node id="1"/><node id="2"/>
              <layer>
                <link originNodeId="1" destinationNodeId="2"/><link originNodeId="1" destinationNodeId="2"/>
              </layer>
            </network>
            """
    )]
    public void Two_parallel_fibres_stay_two(string network) => Assert.Equal(2, Read(Text(network)).Links.Count);

    [Fact]
    public void Opposite_fibres_are_one_link_of_the_greater_length_with_a_note_for_each_change()
    {
        var network = Text(
            """
            { "directed": true, "nodes": [{ "id": "A" }, { "id": "B" }],
              "edges": [{ "source": "A", "target": "B", "km": 5 },
                        { "source": "B", "target": "A", "km": 6 },
                        { "source": "B", "target": "B", "km": 1 }] }
            """
        );

        var (problem, notes) = new ProblemFiles(network).Read(new() { AllPairs = true });

        Assert.Equal("A-B 6, A>B x1", problem.Spec.Outline());
        Assert.Equal(
            [
                "Dropped 1 link from a site to itself.",
                "Merged 1 pair of opposite fibres, each into one link.",
                "Took the longer direction for 1 link.",
            ],
            notes
        );
    }

    [Theory]
    [InlineData("A,D", "A-D 110, A>D x2")]
    [InlineData("B,C", "A-B 10, B-C 20, C-D 80, B>C x2")]
    public void Amplifier_sites_lengthen_a_link_unless_a_demand_ends_there(string ends, string expected)
    {
        var book = Book(
            ("Nodes", "A title\n\nCity,Type\nA,ROADM\nB,ILA\nC,FUSED\nD,ROADM"),
            ("Links", "Node A,Node Z,Distance (km)\nA,B,10\nB,C,20\nC,D,"),
            ("Service", $"route id,Source,Destination,path bandwidth\n1,{ends},150")
        );

        Assert.Equal(expected, Read(book).Outline());
    }

    [Fact]
    public void Repeated_labels_get_their_ids_and_a_junction_gets_no_demand()
    {
        var network = Text(
            """
            graph [ node [ id 1 label "Paris" ] node [ id 2 label "Paris" ] node [ id 3 label "J&amp;K" hyperedge 1 ]
                    edge [ source 1 target 3 ] edge [ source 3 target 2 ] ]
            """
        );

        Assert.Equal(
            "Paris (1)-J&K, J&K-Paris (2), Paris (1)>Paris (2) x1",
            Read(network, options: new() { AllPairs = true }).Outline()
        );
    }

    [Theory]
    [InlineData("Longitude", "Latitude", 133.4)]
    [InlineData("x", "y", null)]
    public void Lengths_come_from_the_globe_and_never_from_a_drawing(string east, string north, double? km)
    {
        var network = Text(
            $"""
            graph [ node [ id 1 {east} 10 {north} 50 ] node [ id 2 {east} 10 {north} 51 ]
                    edge [ source 1 target 2 ] ]
            """
        );

        var link = Read(network).Links[0];

        Assert.Equal(km, link.LengthKm is { } length ? Math.Round(length, 1) : null);
    }
}
