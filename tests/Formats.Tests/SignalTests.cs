using System.Text.Json.Nodes;

namespace Lineweave.Formats.Tests;

/// <summary>A link's GSNR, spans and losses, as planners' files state them.</summary>
public sealed class SignalTests
{
    private const string Amplifier = """{ "type": "Edfa" }""";
    private const string Fused = """{ "type": "Fused" }""";
    private const string Cities = "City,Type\nA,ROADM\nx,ILA\ny,FUSED\nB,ROADM";
    private const string Losses = "Distance (km),lineic att,Con_in,Con_out";

    private static readonly ReadOptions Converting = new() { AllowsNoDemands = true, IsConversion = true };

    [Theory]
    [InlineData("GSNR", "22.5", 22.5)]
    [InlineData("gsnrDb", "22,125", 22.125)]
    [InlineData("Measured GSNR (dB, 0.1 nm)", "22.5 dB", 22.5)]
    [InlineData("GSNR A-Z;GSNR Z-A", "23;21", 21.0)]
    [InlineData("GSNR (dB)", "-", null)]
    public void A_column_states_the_gsnr(string heading, string cell, double? expected)
    {
        var (link, notes) = OnlyLink(Text($"From;To;km;{heading}\nA;B;80;{cell}"));

        Assert.Equal(expected, link.GsnrDb);
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("OSNR (dB)", "25", "Ignored the column 'OSNR (dB)' in file: an OSNR leaves out nonlinear noise")]
    [InlineData("Required GSNR", "25", "Ignored the column 'Required GSNR' in file: it may not be the link's own")]
    [InlineData("GSNR (32 GBd)", "25", "Ignored the column 'GSNR (32 GBd)' in file: it may not be the link's own")]
    [InlineData("Auftragsnr", "25", "Ignored 1 column in file: 'Auftragsnr'.")]
    [InlineData("GSNR", "good", "Ignored 1 cell with an unclear GSNR: 'good' (file: cell D2).")]
    [InlineData("GSNR", "0", "Ignored 1 cell with an unclear GSNR: '0' (file: cell D2).")]
    [InlineData("GSNR", "225", "Ignored 1 cell with an unclear GSNR: '225' (file: cell D2).")]
    public void What_is_no_clear_gsnr_is_left_out_with_a_note(string heading, string cell, string note)
    {
        var (link, notes) = OnlyLink(Text($"From,To,km,{heading}\nA,B,80,{cell}"));

        Assert.Null(link.GsnrDb);
        Assert.StartsWith(note, Assert.Single(notes), StringComparison.Ordinal);
    }

    [Fact]
    public void The_noise_of_joined_links_adds_up()
    {
        var (link, _) = OnlyLink(Book(("Sites", "Site,Type\nA\nx,ILA\nB"), ("Links", "From,To,GSNR\nA,x,30\nB,x,20")));

        Assert.Equal(-10 * Math.Log10(0.001 + 0.01), link.GsnrDb!.Value, precision: 6);
        Assert.Empty(link.Spans);
    }

    [Fact]
    public void Joined_links_that_do_not_all_state_a_gsnr_are_spans()
    {
        var links = "From,To,km,GSNR\nA,x,50,30\nB,x,110,";

        var (link, notes) = OnlyLink(Book(("Sites", "Site,Type\nA\nx,ILA\nB"), ("Links", links)));

        Assert.Null(link.GsnrDb);
        Assert.Equal([new FiberSpan(50), new FiberSpan(110)], link.Spans);
        Assert.Contains("Ignored the GSNR on 1 joined link, where only some of the parts state one.", notes);
    }

    [Fact]
    public void A_workbook_gives_its_losses_and_fuses_what_has_no_amplifier()
    {
        var links = $"Node A,Node Z,{Losses},{Losses}\nA,x,70,0.21,0.5,0.25\ny,x,30,0.3\ny,B,10,0.2,,,,,2";

        var (link, _) = OnlyLink(Book(("Nodes", Cities), ("Links", links)));

        Assert.Equal(110, link.LengthKm);
        Assert.Equal([Span(70, 0.21, 0.75), Span(40, 0.275, 3)], link.Spans);
    }

    [Fact]
    public void A_longer_way_west_gives_the_link_its_length()
    {
        var links = $"Node A,Node Z,{Losses},{Losses}\nA,B,80,0.2,x,,100";

        var (link, notes) = OnlyLink(Book(("Nodes", "City,Type\nA,ROADM\nB,ROADM"), ("Links", links)));

        Assert.Equal(100, link.LengthKm);
        Assert.Empty(link.Spans);
        Assert.Contains("Took the longer of the east and west distances for 1 link.", notes);
        Assert.Contains(notes, note =>
            note.StartsWith("Ignored 1 cell with an unclear loss", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Amplifiers_part_the_spans_and_every_loss_counts()
    {
        var lossy = Fibre(60, "'loss_coef': '0.25', 'att_in': 1, 'con_in': 0.5, 'con_out': null");
        var lumped = Fibre(30, "'loss_coef': 0.3, 'lumped_losses': [{ 'position': 7, 'loss': 0.5 }]");
        var patch = """{ "type": "Fused", "params": { "loss": 0.25 } }""";

        var (link, _) = OnlyLink(
            Topology([patch, Amplifier, lossy, Amplifier, lumped, Fused, Fibre(5), Fibre(5), Amplifier, patch])
        );

        Assert.Equal(100, link.LengthKm);
        Assert.Equal([Span(60, 0.25, 1.75), Span(40, 0.275, 1.75)], link.Spans);
    }

    [Theory]
    [InlineData("'loss_coef': { 'value': [0.3, 0.2], 'frequency': [196.9e12, 192.9e12] }", 0.225)]
    [InlineData("'loss_coef_per_frequency': [{ 'frequency': '191e12', 'loss_coef_value': '0.22' }]", 0.22)]
    [InlineData("'loss_coef': 0.00022, 'loss_coef_units': 'dB/m'", 0.22)]
    public void The_loss_may_be_per_frequency_or_per_metre(string loss, double expected) =>
        Assert.Equal([Span(80, expected, 0)], OnlyLink(Topology([Fibre(80, loss)])).Link.Spans);

    [Fact]
    public void The_worse_direction_counts_at_the_length_of_the_longer()
    {
        string[] back = [Fibre(20), Amplifier, Fibre(60, "'loss_coef': 0.4")];

        var (link, notes) = OnlyLink(Topology([Fibre(50), Amplifier, Fibre(50)], back));

        Assert.Equal(100, link.LengthKm);
        Assert.Equal([Span(75, 0.4, 0), Span(25, 0.2, 0)], link.Spans);
        Assert.Contains("Took the spans of the noisier direction for 1 link.", notes);
    }

    [Fact]
    public void A_plain_fibre_is_only_a_length_unless_an_option_would_change_its_loss()
    {
        var file = Topology([Amplifier, Fibre(400), Amplifier], [Fibre(400)]);
        var lossier = Converting with { Limits = new Limits { FiberLossDbPerKm = 0.25 } };

        var (link, notes) = OnlyLink(file, lossier);

        Assert.Empty(OnlyLink(file).Link.Spans);
        Assert.Equal([Span(400, 0.2, 0)], link.Spans);
        Assert.Contains("Kept the stated loss of 1 link, in place of 0.25 dB/km.", notes);
    }

    [Theory]
    [InlineData("'loss_coef': 0", "Ignored 1 figure of loss")]
    [InlineData("'loss_coef': 'low'", "Ignored 1 figure of loss")]
    [InlineData("'loss_coef': { 'value': [] }", "Ignored 1 figure of loss")]
    [InlineData("'con_in': -1", "Ignored 1 figure of loss")]
    [InlineData("'con_in': 1e308, 'con_out': 1e308", "Used only the length of 1 link")]
    [InlineData("'att_in': 500", "Used only the length of 1 link")]
    public void A_bad_loss_does_not_make_the_file_unreadable(string loss, string expected)
    {
        var (link, notes) = OnlyLink(Topology([Fibre(80, loss)]));

        Assert.Equal(80, link.LengthKm);
        Assert.Empty(link.Spans);
        Assert.Contains(notes, note => note.StartsWith(expected, StringComparison.Ordinal));
    }

    [Fact]
    public void What_the_model_leaves_out_is_said_only_where_signal_matters()
    {
        var raman = """{ "type": "RamanFiber", "type_variety": "NZDF", "params": { "length": 80 } }""";
        var file = Topology([raman, """{ "type": "Edfa", "operational": { "gain_target": 17 } }"""]);
        var plain = new ReadOptions { AllowsNoDemands = true };
        var limited = plain with { Limits = new Limits { MinGsnrDb = 15 } };
        string[] expected =
        [
            .. OnlyLink(file, plain).Notes,
            "Ignored the types, gains and attenuators of 1 amplifier.",
            "Ignored the Raman pumps of 1 fibre.",
            "Took 1 fibre of another type, dispersion or nonlinearity for standard fibre.",
        ];

        Assert.Equal(expected, OnlyLink(file, limited).Notes);
        Assert.Equal(expected, OnlyLink(file, Converting).Notes);
    }

    private static FiberSpan Span(double km, double lossDbPerKm, double extraDb) =>
        new(km) { LossDbPerKm = lossDbPerKm, ExtraLossDb = extraDb };

    private static string Fibre(double km, string losses = "'loss_coef': 0.2") =>
        $$"""{ "type": "Fiber", "params": { "length": {{km}}, {{losses.Replace('\'', '"')}} } }""";

    /// <summary>Two ROADMs, with these elements from A to B and back.</summary>
    private static SourceFile Topology(string[] forth, string[]? back = null)
    {
        var elements = new JsonArray();
        var connections = new JsonArray();
        elements.Add(new JsonObject { ["uid"] = "A", ["type"] = "Roadm" });
        elements.Add(new JsonObject { ["uid"] = "B", ["type"] = "Roadm" });
        AddLine("A", forth, "B");
        if (back is not null)
        {
            AddLine("B", back, "A");
        }

        return Text(new JsonObject { ["elements"] = elements, ["connections"] = connections }.ToJsonString());

        void AddLine(string from, string[] line, string to)
        {
            var uids = new List<string> { from };
            foreach (var json in line)
            {
                var element = JsonNode.Parse(json)!;
                uids.Add($"e{elements.Count}");
                element["uid"] = uids[^1];
                elements.Add(element);
            }

            foreach (var (one, next) in uids.Zip(uids.Skip(1).Append(to)))
            {
                connections.Add(new JsonObject { ["from_node"] = one, ["to_node"] = next });
            }
        }
    }

    private static (Link Link, IReadOnlyList<string> Notes) OnlyLink(SourceFile file, ReadOptions? options = null)
    {
        var (problem, notes) = new ProblemFiles(file).Read(options ?? Converting);
        return (Assert.Single(problem.Spec.Links), notes);
    }
}
