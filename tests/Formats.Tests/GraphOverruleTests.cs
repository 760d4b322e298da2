using static Lineweave.Formats.Tests.GraphReading;

namespace Lineweave.Formats.Tests;

public sealed class GraphOverruleTests
{
    private const string SndlibInKilobits =
        "?SNDlib native format\nMETA (\n unit=KBITPERSEC\n)\nNODES (\nP\nQ\n)\nLINKS (\nL ( P Q ) 0 0 0 0 ( )\n)\n"
        + "DEMANDS (\nD ( P Q ) 1 250000000 UNLIMITED\n)";

    [Theory]
    [InlineData("""{ "edges": [{ "source": "P", "target": "Q", "weight": 50 }] }""")]
    [InlineData("""{ "edges": [["P", "Q", 50]] }""")]
    [InlineData("""graph [ node [ id "P" ] node [ id "Q" ] edge [ source "P" target "Q" weight 50 ] ]""")]
    [InlineData(
        """
            <graphml><key id="w" for="edge" attr.name="weight"><default>50</default></key>
            <graph><node id="P"/><node id="Q"/><edge source="P" target="Q"/></graph></graphml>
            """
    )]
    public void A_weight_is_a_length_only_on_request(string network)
    {
        var reading = ReadText(network);

        Assert.Equal("P-Q", reading.Problem.Spec.Outline());
        Assert.Equal(
            "Ignored the 'weight' of 1 link. If it is the length, use --column links.length=weight, "
                + "with --unit length= if it is not in km.",
            Assert.Single(reading.Notes)
        );
        Assert.Equal("P-Q 80.4672", OutlineOf(network, "--column links.length=Weight --unit length=mi"));
    }

    [Theory]
    [InlineData(SndlibInKilobits, "KBITPERSEC", "kbps")]
    [InlineData(
        """
            <network xmlns="http://sndlib.zib.de/network"><meta><unit>MBITPERSEC</unit></meta><networkStructure>
              <nodes><node id="P"/><node id="Q"/></nodes>
              <links><link id="L"><source>P</source><target>Q</target></link></links></networkStructure>
              <demands><demand id="D"><source>P</source><target>Q</target><demandValue>250000</demandValue></demand>
              </demands></network>
            """,
        "MBITPERSEC",
        "mbps"
    )]
    [InlineData(
        """
            <network><node id="1" name="P"/><node id="2" name="Q"/><layer demandTrafficUnitsName="Tb/s">
              <link originNodeId="1" destinationNodeId="2"/>
              <demand ingressNodeId="1" egressNodeId="2" offeredTraffic="0.25"/></layer></network>
            """,
        "Tb/s",
        "tbps"
    )]
    [InlineData(
        """{ "edges": [["P", "Q"]], "graph": { "unit": "Gbps", "demands": { "P": { "Q": 250 } } } }""",
        "Gbps",
        "gbps"
    )]
    public void A_declared_unit_of_traffic_gets_a_note_whose_option_works(string network, string declared, string unit)
    {
        var note =
            $"Did not apply the unit '{declared}' that the file declares for 1 entry of traffic. "
            + $"--unit traffic={unit} applies it.";

        var overruled = ReadText(network, $"--unit traffic={unit}");

        Assert.Contains(note, ReadText(network).Notes);
        Assert.Equal("P-Q, P>Q x3", overruled.Problem.Spec.Outline());
        Assert.DoesNotContain(note, overruled.Notes);
        Assert.DoesNotContain(note, ReadText(network, demands: "From,To,Units\nP,Q,1").Notes);
    }

    [Theory]
    [InlineData("net2plan.n2p", "A-B 0.08, B-C 0.06, A>C x2")]
    [InlineData("gnpy.json", "A-B 0.08, B-C 60")]
    [InlineData("network.graphml", "A-B 0.08, B-C 0.06")]
    [InlineData("network.gml", "A-B 0.08, B-C 0.06")]
    [InlineData("node-link.json", "A-B 0.08, B-C 0.06, A>C x2")]
    [InlineData("edges.txt", "A-B 0.08, B-C 0.06")]
    [InlineData("openroadm.json", "A-B 80, B-C 60")]
    public void Lengths_can_be_given_a_unit_or_left_out_in_every_format(string sample, string inMetres)
    {
        var without = ReadText(TextOf(sample), "--column links.length=none").Problem.Spec;

        Assert.Equal(inMetres, OutlineOf(TextOf(sample), "--unit length=m"));
        Assert.Equal([null, null], without.Links.Select(link => link.LengthKm));
    }

    [Fact]
    public void A_unit_replaces_that_of_gnpy_s_requests() =>
        Assert.Equal(
            "A-B 80, B-C 60, A>C x2000",
            OutlineOf(TextOf("gnpy.json"), "--unit traffic=kbps", TextOf("requests.json"))
        );

    [Fact]
    public void Every_role_can_be_given_an_attribute()
    {
        const string Network = """
            { "nodes": [{ "ref": "p", "town": "Pori", "n": 61.5, "e": 21.8 },
                        { "ref": "v", "town": "Vaasa", "n": 63.1, "e": 21.6 }],
              "links": [{ "tag": "K7", "left": "p", "right": "v", "run": 190 }] }
            """;

        var problem = ReadText(
            Network,
            "--column links.from=left --column links.to=right --column links.id=tag --column links.length=run "
                + "--column sites.id=ref --column sites.name=town --column sites.latitude=n --column sites.longitude=e"
        ).Problem.Spec;

        Assert.Equal("Pori-Vaasa 190", problem.Outline());
        Assert.Equal(("K7", 61.5, 21.8), (problem.Links[0].Id, problem.Nodes[0].Latitude, problem.Nodes[0].Longitude));
    }

    [Theory]
    [InlineData(
        "sndlib.txt",
        "--unit length=m",
        "--unit length does not apply to this file (SNDlib): no lengths were found."
    )]
    [InlineData(
        "network.gml",
        "--unit traffic=gbps",
        "--unit traffic does not apply to this file (GML): it has no traffic."
    )]
    [InlineData(
        "network.gml",
        "--sheet links=Fibre",
        "--sheet links does not apply to this file (GML): it has no sheets."
    )]
    [InlineData(
        "network.gml",
        "--column links.length=weight",
        "--column links.length does not apply to this file (GML): 'weight' cannot serve as that. "
            + "Its links have 'source', 'target' and 'dist'."
    )]
    [InlineData(
        "net2plan.n2p",
        "--column demands.traffic=D",
        "--column demands.traffic does not apply to this file (Net2Plan): it has no choice of attributes for demands."
    )]
    [InlineData(
        "own.json",
        "--unit length=mi",
        "--unit length does not apply to this file (Lineweave's own JSON): its lengths are always in km."
    )]
    public void An_overrule_that_cannot_apply_is_refused(string sample, string option, string expected) =>
        Assert.Equal($"file: {expected}", RefusalOf(TextOf(sample), option));

    [Fact]
    public void An_overrule_reaches_only_the_file_that_it_is_meant_for() =>
        Assert.Equal(
            "A-B 80, B-C 60, A>C x2",
            OutlineOf(
                """{ "links": [{ "p": "A", "q": "B", "w": 80 }, { "p": "B", "q": "C", "w": 60 }], "nodes": [] }""",
                "--column links.from=p --column links.to=q --column links.length=w",
                demands: TextOf("node-link.json")
            )
        );
}
