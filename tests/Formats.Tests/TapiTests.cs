using static Lineweave.Formats.Tests.GraphReading;

namespace Lineweave.Formats.Tests;

public sealed class TapiTests
{
    private const string Photonic = "\"PHOTONIC_MEDIA\"";

    [Fact]
    public void The_manual_s_example_has_no_lengths_and_reads_in_any_case()
    {
        Assert.Equal("A-B, B-C", OutlineOf(TextOf("tapi.json")));
        Assert.Equal("A-B, B-C", OutlineOf(TextOf("tapi.json").ToUpperInvariant()));
    }

    [Fact]
    public void Nested_topologies_with_paths_for_ends_are_one_network_however_they_are_saved()
    {
        var network = $$"""
            { "uuid": "c", "topology": [
              { "uuid": "all", "node": [{ "uuid": "west", "encap-topology": "/config/context/topology/w" },
                                        {{Node("Mór")}}],
                "link": [
                  { "uuid": "1", "layer-protocol-name": [{{Photonic}}], "direction": "UNIDIRECTIONAL",
                    "node-edge-point": ["/config/context/topology/all/node/west/owned-node-edge-point/Pápa-OTS",
                                        "/data/x:context/y:topology-context/topology=all/node=M%C3%B3r"] },
                  { "uuid": "2", "layer-protocol-name": [{{Photonic}}], "direction": "UNIDIRECTIONAL",
                    "risk-characteristic": [{ "risk-identifier-list": ["bridge"] }],
                    "node-edge-point": ["/topology/all/node/Mór", "/topology/w/node/Pápa"] },
                  { "uuid": "3", "layer-protocol-name": ["ODU"],
                    "node-edge-point": ["/topology/all/node/Mór", "/topology/w/node/Ajka"] } ] },
              { "uuid": "w", "node": [{{Node("Pápa")}}, {{Node("Ajka")}}],
                "link": [{{Link("Pápa", "Ajka", "OTS")}}] } ] }
            """;

        Assert.All(Resaved(network), file =>
        {
            var problem = Read(file);
            Assert.Equal("Pápa-Mór, Pápa-Ajka", problem.Outline());
            Assert.Equal(3, problem.Nodes.Count);
            Assert.Equal(["bridge"], problem.Links[0].RiskGroups);
        });
    }

    [Fact]
    public void Only_the_fibre_counts_among_transponders_channels_lines_and_amplifiers()
    {
        string[] nodes = [Node("P"), Node("ILA 1"), Node("Q"), Node("R"), Node("Shelf", "\"DSR\", " + Photonic)];
        string[] links =
        [
            Link("P", "Q", "OMS"),
            Link("P", "ILA 1", "OTS"),
            Link("ILA 1", "Q", "OTS"),
            Link("Q", "R", "OMS"),
            Link("P", "R", "MC"),
            Link("Shelf", "P", "MC"),
        ];

        var reading = ReadText(Topology(nodes, links), demands: "From,To,Units\nShelf,R,2");

        Assert.Equal("P-Q, Q-R, P>R x2", reading.Problem.Spec.Outline());
        Assert.Contains("Ignored 2 photonic links carried over other links.", reading.Notes);
        Assert.Contains("Took 1 transponder for equipment at the sites of ROADMs.", reading.Notes);
    }

    [Fact]
    public void Xml_is_read_too() =>
        Assert.Equal(
            "Eger-m",
            OutlineOf(
                """
                <context xmlns="urn:onf:otcc:yang:tapi-common"><topology-context><topology><uuid>t</uuid>
                  <node><uuid>e</uuid><name><value-name>Node Type</value-name><value>ROADM</value></name>
                    <name><value-name>NODE_NAME</value-name><value>Eger</value></name></node>
                  <node><uuid>m</uuid></node>
                  <link><layer-protocol-name>PHOTONIC_MEDIA</layer-protocol-name>
                    <node-edge-point><node-uuid>e</node-uuid></node-edge-point>
                    <node-edge-point><node-uuid>m</node-uuid></node-edge-point></link>
                </topology></topology-context></context>
                """
            )
        );

    [Theory]
    [InlineData(
        "PHOTONIC_MEDIA",
        "ETH",
        "This T-API file has no links between sites in the photonic layer (PHOTONIC_MEDIA), so no fibre. "
            + "Its other links are in 'ETH'. Export the topology of the line system."
    )]
    [InlineData(
        "\"node-uuid\": \"3\"",
        "\"node-uuid\": \"4\"",
        "line 10: There is no node '4' for this link to end at."
    )]
    [InlineData("\"uuid\": \"3\"", "\"uuid\": \"2\"", "line 5: The uuid '2' is already taken by another node.")]
    [InlineData(
        "\"topology\"",
        "\"other\"",
        "This T-API context has no topology. Export it with its topology-context."
    )]
    public void A_context_without_sound_fibre_is_refused(string sound, string damaged, string expected) =>
        Assert.Equal(
            $"file: {expected}",
            RefusalOf(TextOf("tapi.json").Replace(sound, damaged, StringComparison.Ordinal))
        );

    private static string Topology(string[] nodes, string[] links) =>
        $$"""{ "uuid": "t", "node": [{{string.Join(',', nodes)}}], "link": [{{string.Join(',', links)}}] }""";

    private static string Node(string name, string layers = Photonic)
    {
        string[] qualifiers = ["OTS", "OMS", "MC"];
        var ports = qualifiers.Select(layer =>
            $$"""{ "uuid": "{{name}}-{{layer}}", "supported-cep-layer-protocol-qualifier": ["m:Q_{{layer}}"] }"""
        );
        return $$"""
            { "uuid": "{{name}}", "name": [{ "value-name": "name", "value": "{{name}}" }],
              "layer-protocol-name": [{{layers}}], "owned-node-edge-point": [{{string.Join(',', ports)}}] }
            """;
    }

    private static string Link(string from, string to, string qualifier) =>
        $$"""
            { "uuid": "{{from}}{{to}}", "layer-protocol-name": [{{Photonic}}], "direction": "BIDIRECTIONAL",
              "node-edge-point": [{ "node-uuid": "{{from}}", "node-edge-point-uuid": "{{from}}-{{qualifier}}" },
                                  { "node-uuid": "{{to}}", "node-edge-point-uuid": "{{to}}-{{qualifier}}" }] }
            """;
}
