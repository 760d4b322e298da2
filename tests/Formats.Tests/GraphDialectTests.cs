using static Lineweave.Formats.Tests.GraphReading;

namespace Lineweave.Formats.Tests;

public sealed class GraphDialectTests
{
    private const string Line = "Umeå-Luleå 265, Luleå-Kemi 130";

    public static TheoryData<string> Dialects =>
        [
            """
                { "Vertices": [{ "ID": 7, "Name": "Umeå" }, { "ID": 8, "Name": "Luleå" },
                               { "ID": 9, "Name": "Kemi" }],
                  "Arcs": [{ "FromNode": 7, "ToNode": 8, "Km": 265 }, { "FromNode": 8, "ToNode": 7, "Km": 265 },
                           { "FromNode": 8, "ToNode": 9, "Km": 130 }, { "FromNode": 9, "ToNode": 8, "Km": 130 }] }
                """,
            """
                { "network": { "nodes": [{ "label": "Umeå" }, { "label": "Luleå" }, { "label": "Kemi" }],
                    "edges": [{ "u": "Umeå", "v": "Luleå", "len": "265 km" },
                              { "u": "Luleå", "v": "Kemi", "len": 130 }] } }
                """,
            """
                { "nodes": ["Umeå", "Luleå", "Kemi"], "length_unit": "metres",
                  "links": [{ "src": 1, "dest": 2, "distance": 265000 }, { "src": 2, "dest": 3, "distance": 130000 }] }
                """,
            """
                { "nodes": [{ "id": 1, "name": "Umeå" }, { "id": 2, "name": "Luleå" }, { "id": 3, "name": "Kemi" }],
                  "links": [{ "source": 0, "target": 1, "km": 265 }, { "source": 1, "target": 2, "km": 130 }] }
                """,
            """
                [ { "data": { "id": "e", "source": "u", "target": "l", "dist": 265 } },
                  { "data": { "id": "u", "label": "Umeå", "parent": "se" } }, { "data": { "id": "se" } },
                  { "data": { "id": "l", "label": "Luleå", "parent": "se" } },
                  { "data": { "id": "k", "label": "Kemi" } },
                  { "data": { "id": "f", "source": "l", "target": "k", "dist": 130 } } ]
                """,
            """
                { "graph": { "nodes": { "u": { "label": "Umeå" }, "l": { "label": "Luleå" },
                                        "k": { "label": "Kemi" } },
                    "edges": [{ "source": "u", "target": "l", "metadata": { "length": 265 } },
                              { "source": "l", "target": "k", "metadata": { "length": 130 } }] } }
                """,
            """
                { "nodes": ["Umeå", "Luleå", "Kemi"],
                  "links": [{ "Endpoints": ["Umeå", "Luleå"], "km": 265 },
                            { "Endpoints": ["Luleå", "Kemi"], "km": 130 }] }
                """,
            """
                [{ "a_end": "Umeå", "z_end": "Luleå", "km": 265 }, { "a_end": "Luleå", "z_end": "Kemi", "km": 130 }]
                """,
            """
                graph [ node [ id 0 label "Sweden" isGroup 1 ] node [ id 1 label "Umeå" gid 0 ]
                        node [ id 2 label "Luleå" gid 0 ] node [ id 3 label "Kemi" ]
                        edge [ source 1 target 2 osmid 11 length 265000 ]
                        edge [ source 2 target 3 osmid 12 length 130000 ] ]
                """,
            """
                <graphml><key id="k" attr.name="Distance"/><graph>
                  <node id="North"><graph><node id="Sweden"><graph><node id="Umeå"/><node id="Luleå"/></graph></node>
                    <node id="Kemi"/><edge source="Umeå" target="Luleå"><data key="k">265</data></edge></graph></node>
                  <node id="Empty" yfiles.foldertype="folder"/>
                  <edge source="Luleå" target="Kemi"><data key="k">130</data></edge>
                </graph></graphml>
                """,
        ];

    [Theory]
    [MemberData(nameof(Dialects))]
    public void Each_dialect_gives_the_same_network_however_it_is_saved(string network) =>
        Assert.All(Resaved(network), file =>
        {
            var problem = Read(file);
            Assert.Equal(Line, problem.Outline());
            Assert.Equal(3, problem.Nodes.Count);
        });

    [Fact]
    public void A_street_graph_is_in_metres_and_degrees()
    {
        var reading = ReadText(
            """
            { "directed": true, "graph": { "created_with": "OSMnx 2.0", "crs": "EPSG:4326" },
              "nodes": [{ "id": 5, "x": 20.26, "y": 63.82 }, { "id": 6, "x": 20.27, "y": 63.83 }],
              "edges": [{ "source": 5, "target": 6, "length": 1250 }, { "source": 6, "target": 5, "length": 1250 }] }
            """
        );

        Assert.Equal("5-6 1.25", reading.Problem.Spec.Outline());
        Assert.Equal(63.82, reading.Problem.Spec.Nodes[0].Latitude);
        Assert.Equal(
            "file: node-link JSON; links from 'source' to 'target'; positions from 'y' and 'x' in degrees; "
                + "lengths from 'length' in m",
            Assert.Single(reading.Readings)
        );
    }

    [Fact]
    public void Json_may_start_with_comments() =>
        Assert.Equal("1-2", OutlineOf("/* draft */\n// second try\n{ \"edges\": [[1, 2]] }"));

    [Fact]
    public void Of_several_lengths_the_plainest_counts_and_the_others_get_a_note()
    {
        var reading = ReadText("""[{ "from": 1, "to": 2, "geodesic_distance": 40, "length": 52 }]""");

        Assert.Equal("1-2 52", reading.Problem.Spec.Outline());
        Assert.Equal(
            "Ignored the 'geodesic_distance' of 1 link. If it is the length, use "
                + "--column links.length=geodesic_distance, with --unit length= if it is not in km.",
            Assert.Single(reading.Notes)
        );
    }

    [Fact]
    public void A_multigraph_keeps_opposite_edges_apart() =>
        Assert.Equal(
            "1-2, 2-1, 2-3, 3-2",
            OutlineOf("""{ "multigraph": true, "edges": [[1, 2], [2, 1], [2, 3], [3, 2]] }""")
        );

    [Fact]
    public void A_group_at_which_a_link_ends_is_kept_with_a_note()
    {
        var reading = ReadText(
            """graph [ node [ id 0 label "Campus" isGroup 1 ] node [ id 1 label "Kemi" ] edge [ source 0 target 1 ] ]"""
        );

        Assert.Equal("Campus-Kemi", reading.Problem.Spec.Outline());
        Assert.Equal(
            ["Kept 1 group of nodes as a site apart from its members, since a link ends at the group itself."],
            reading.Notes
        );
    }

    [Theory]
    [InlineData(
        """{ "nodes": [{ "id": 1 }, { "id": 2 }, { "id": 3 }], "links": [{ "source": 0, "target": 1 }] }""",
        "file: line 1: There is no site '0'."
    )]
    [InlineData(
        """{ "nodes": [{ "name": "Kemi" }, { "name": "Oulu" }], "links": [{ "from": "Kemi", "to": "Turku" }] }""",
        "file: line 1: There is no site 'Turku'."
    )]
    [InlineData(
        """{ "nodes": [1, 2], "links": [{ "left": 1, "right": 2 }] }""",
        "file: line 1: Expected a link's ends under keys such as 'source' and 'target', but found 'left' and 'right'. "
            + "Name them with --column links.from=KEY and --column links.to=KEY."
    )]
    [InlineData(
        """{ "links": [{ "from": 1, "to": 2, "length": 265000 }] }""",
        "file: The lengths name no unit, and 1 of 1 are over 20,000. "
            + "Give --unit length=m if they are metres, or --unit length=km."
    )]
    public void What_cannot_be_known_is_refused(string network, string expected) =>
        Assert.StartsWith(expected, RefusalOf(network), StringComparison.Ordinal);
}
