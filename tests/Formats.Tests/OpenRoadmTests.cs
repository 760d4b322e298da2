using static Lineweave.Formats.Tests.GraphReading;

namespace Lineweave.Formats.Tests;

public sealed class OpenRoadmTests
{
    private const string Netconf = """
        <rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><data>
        <networks xmlns="urn:ietf:params:xml:ns:yang:ietf-network">
          <network><network-id>devices</network-id>
            <node><node-id>Nîmes</node-id>
              <supporting-node><network-ref>clli-network</network-ref><node-ref>NMSFR</node-ref></supporting-node>
            </node>
          </network>
          <network><network-id>wdm</network-id>
            <node><node-id>n1</node-id>
              <supporting-node><network-ref>devices</network-ref><node-ref>Nîmes</node-ref></supporting-node></node>
            <node><node-id>Sète-DEG1</node-id></node>
            <node><node-id>mux</node-id><node-type>XPONDER</node-type>
              <supporting-node><network-ref>clli-network</network-ref><node-ref>NMSFR</node-ref></supporting-node>
              <supporting-node><network-ref>devices</network-ref><node-ref>Mux 4</node-ref></supporting-node></node>
            <link><link-type>XPONDER-OUTPUT</link-type>
              <source><source-node>mux</source-node></source><destination><dest-node>n1</dest-node></destination></link>
            <link><link-type>x:ROADM-TO-ROADM</link-type>
              <source><source-node>n1</source-node></source><destination><dest-node>Sète-DEG1</dest-node></destination>
              <OMS-attributes><amplified-link>
                <amplified-link><section-elt-number>3</section-elt-number><section-element><span>
                  <link-concatenation><SRLG-Id>5</SRLG-Id><SRLG-length>30000.0</SRLG-length></link-concatenation>
                </span></section-element></amplified-link>
                <amplified-link><section-elt-number>2</section-elt-number>
                  <section-element><ila><gain>14</gain></ila></section-element></amplified-link>
                <amplified-link><section-elt-number>1</section-elt-number><section-element><span>
                  <link-concatenation><SRLG-Id>0</SRLG-Id><SRLG-length>41000</SRLG-length></link-concatenation>
                  <link-concatenation><SRLG-Id>9</SRLG-Id><SRLG-length>20000</SRLG-length></link-concatenation>
                </span></section-element></amplified-link>
              </amplified-link></OMS-attributes></link>
          </network>
        </networks></data></rpc-reply>
        """;

    [Fact]
    public void Xml_gives_sites_spans_and_risk_groups_however_it_is_saved() => Assert.All(Resaved(Netconf), file =>
        {
            var problem = Read(file, Text("From,To,Units\nMux 4,Sète,2\nNMSFR,Sète,1"));
            Assert.Equal("Nîmes-Sète 91, Nîmes>Sète x2, Nîmes>Sète x1", problem.Outline());
            Assert.Equal(2, problem.Nodes.Count);
            Assert.Equal(["0", "5", "9"], problem.Links[0].RiskGroups.Order());
            Assert.Equal([61, 30], problem.Links[0].Spans.Select(span => span.LengthKm));
        });

    [Fact]
    public void Letter_case_does_not_count() =>
        Assert.Equal("A-B 80, B-C 60", OutlineOf(TextOf("openroadm.json").ToUpperInvariant()));

    [Fact]
    public void Parallel_fibres_pair_with_the_opposites_that_they_name()
    {
        var network = Network(
            [Degree("P", 1), Degree("P", 2), Degree("Q", 1), Degree("Q", 2)],
            [Fibre("P-DEG1", "Q-DEG1", 1, 50), Fibre("P-DEG2", "Q-DEG2", 2, 51)],
            [Fibre("Q-DEG1", "P-DEG1", 1, 53), Fibre("Q-DEG2", "P-DEG2", 2, 52)]
        );

        var problem = ReadText(network).Problem.Spec;

        Assert.Equal("P-Q 53, P-Q 52", problem.Outline());
        Assert.Equal(["1", "2"], problem.Links.Select(link => Assert.Single(link.RiskGroups)));
    }

    [Fact]
    public void A_lone_group_0_is_a_stand_in()
    {
        var reading = ReadText(Network([Degree("P", 1), Degree("Q", 1)], [Fibre("P-DEG1", "Q-DEG1", 0, 50)]));

        Assert.Empty(reading.Problem.Spec.Links[0].RiskGroups);
        Assert.Contains("Ignored the SRLG id 0 of 1 fibre: it is the file's only one, so a stand-in.", reading.Notes);
    }

    [Theory]
    [InlineData(0.05, "HALL-R 40")]
    [InlineData(12, "P-Q 12, Q-R 40")]
    public void Roadms_in_one_building_are_one_site_unless_fibre_parts_them(double km, string expected)
    {
        var network = Network(
            [Degree("P", 1, "HALL"), Degree("Q", 1, "HALL"), Degree("Q", 2, "HALL"), Degree("R", 1, "HUT")],
            [Fibre("P-DEG1", "Q-DEG1", 1, km), Fibre("Q-DEG2", "R-DEG1", 2, 40)]
        );

        Assert.Equal(expected, OutlineOf(network));
    }

    [Fact]
    public void A_degree_that_supports_itself_still_belongs_to_its_roadm()
    {
        var network = TextOf("openroadm.json")
            .Replace("""ref": "B" """, """ref": "B-DEG1" """, StringComparison.Ordinal)
            .Replace("B-DEG2", "B-DEG1", StringComparison.Ordinal)
            .Split('\n')
            .Distinct();

        Assert.Equal("A-B 80, B-C 60", OutlineOf(string.Join('\n', network)));
    }

    [Theory]
    [InlineData(
        "\"dest-node\": \"C-DEG1\"",
        "\"dest-node\": \"D-DEG1\"",
        "line 11: There is no node 'D-DEG1' for this link to end at."
    )]
    [InlineData("\"dest-node\": \"C-DEG1\"", "", "line 11: Expected 'destination' with a 'dest-node' in this link.")]
    [InlineData("60000", "\"far\"", "line 13: Expected a number for 'SRLG-length', but found 'far'.")]
    [InlineData(
        "ROADM-TO-ROADM",
        "OTN-LINK",
        "This RFC 8345 document has no fibre in 'openroadm-topology'. From an OpenROADM controller, export the "
            + "network 'openroadm-topology' with its ROADM-TO-ROADM links."
    )]
    public void A_damaged_topology_is_refused(string sound, string damaged, string expected) =>
        Assert.Equal(
            $"file: {expected}",
            RefusalOf(TextOf("openroadm.json").Replace(sound, damaged, StringComparison.Ordinal))
        );

    [Fact]
    public void Of_plain_networks_the_lowest_is_read_or_else_the_chosen_one()
    {
        const string Support = """ "supporting-network": [{ "network-ref": "ducts" }], """;
        var layered = $$"""{ "networks": { "network": [{{Plain("ip", Support)}}, {{Plain("ducts", "")}}] } }""";
        var rivals = layered.Replace(Support, "", StringComparison.Ordinal);

        Assert.Equal("ducts 1-ducts 2", OutlineOf(layered));
        Assert.Equal(
            "file: Several networks may be the fibre: 'ip' and 'ducts'. Choose one with --sheet links=NAME.",
            RefusalOf(rivals)
        );
        Assert.Equal("ip 1-ip 2 7.5", OutlineOf(rivals, "--sheet links=ip --column links.length=metres"));

        static string Plain(string id, string support) =>
            $$"""
                { "network-id": "{{id}}", {{support}} "node": [{ "node-id": "{{id}} 1" }, { "node-id": "{{id}} 2" }],
                  "link": [{ "source": { "source-node": "{{id}} 1" }, "destination": { "dest-node": "{{id}} 2" },
                             "acme:metres": 7500 }] }
                """;
    }

    private static string Network(string[] nodes, params string[][] links) =>
        $$"""
            { "network": { "node": [{{string.Join(',', nodes)}}], "network-id": "wdm",
                           "link": [{{string.Join(',', links.SelectMany(some => some))}}] } }
            """;

    private static string Degree(string roadm, int number, string? building = null) =>
        $$"""
            { "node-id": "{{roadm}}-DEG{{number}}", "supporting-node": [
                { "network-ref": "clli-network", "node-ref": "{{building ?? roadm}}" },
                { "network-ref": "openroadm-network", "node-ref": "{{roadm}}" }] }
            """;

    private static string Fibre(string from, string to, int group, double km) =>
        $$"""
            { "link-id": "{{from}}{{to}}", "m:opposite-link": "{{to}}{{from}}", "m:link-type": "ROADM-TO-ROADM",
              "source": { "source-node": "{{from}}" }, "destination": { "dest-node": "{{to}}" },
              "m:OMS-attributes": { "span": {
                "m:link-concatenation": [{ "SRLG-Id": {{group}}, "SRLG-length": "{{(int)(km * 1000)}}" }] } } }
            """;
}
