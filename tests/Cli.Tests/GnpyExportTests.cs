using System.Text.Json.Nodes;

namespace Lineweave.Cli.Tests;

public sealed class GnpyExportTests : IDisposable
{
    private readonly Desk desk = new();

    private List<JsonNode> Elements => Entries("topology.json", "elements");

    private List<JsonNode> Requests => Entries("requests.json", "path-request");

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Every_section_is_a_request_with_its_hops_and_slots()
    {
        var run = await ExportAsync(ProtectedSquare.Problem, ProtectedSquare.Design);

        Assert.Equal(
            [
                "route 1 working 1 Safe: 1.1 A (S1), 1.2 B (S1), 1.3 C (S1) at -280 -272 -264",
                "route 1 backup 1 Safe: 2.2 A (S2), 2.1 D (S2) at -280 -272 -264",
                "route 1 backup 2 Safe: 3.2 D (S3), 3.1 C (S3) at -280 -272 -264",
                "route 2 working 1 Spur: 1.2 B (S1), 1.3 C (S1), 1.4 E (S1) at -256 -248",
                "route 3 working 1 Plain: 1.1 A (S1), 1.2 B (S1) at -256",
            ],
            Requests.Select(Describe)
        );
        Assert.Equal("trx 2.2 A (S2)", (string?)Requests[1]["source"]);
        Assert.Equal("trx 2.1 D (S2)", (string?)Requests[1]["destination"]);
        Assert.Equal(300e9, (double?)BandwidthOf(Requests[1])["path_bandwidth"]);
        Assert.Equal(["204 km at 0.2 + 0"], PartsFrom("roadm 3.1 C (S3)"));
        Assert.Empty(WarningsOf(run));
        Assert.Equal(["design.json", "problem.json"], desk.Files);
    }

    [Fact]
    public async Task The_two_ends_of_a_closed_line_are_two_roadms()
    {
        const string Ring = """{ "id": "S", "nodes": ["A", "B", "C", "A"], "links": ["AB", "BC", "CA"] }""";
        const string Problem = $$"""
            { "network": { "nodes": [{ "id": "A" }, { "id": "B" }, { "id": "C" }],
                           "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 10 },
                                     { "id": "BC", "source": "B", "target": "C", "lengthKm": 20 },
                                     { "id": "CA", "source": "C", "target": "A", "lengthKm": 30 }] },
              "lineSystems": [{{Ring}}], "demands": [{ "id": "D", "source": "A", "target": "C" }] }
            """;
        const string Design = $$"""
            { "cost": 1, "lineSystems": [{{Ring}}], "routes": [{ "demand": "D", "units": 1, "sections": [
                { "lineSystem": "S", "source": "A", "target": "C", "links": ["CA"],
                  "wavelengths": [{ "first": 1, "count": 1 }] }] }] }
            """;

        await ExportAsync(Problem, Design);

        Assert.Equal("route 1 working 1 D: 1.4 A (S), 1.3 C (S) at -280", Describe(Assert.Single(Requests)));
        Assert.Equal(["10 km at 0.2 + 0"], PartsFrom("roadm 1.1 A (S)"));
        Assert.Equal(["30 km at 0.2 + 0"], PartsFrom("roadm 1.4 A (S)"));
    }

    [Fact]
    public async Task Stated_spans_keep_their_order_in_each_direction()
    {
        const string Spans = """
            "spans": [{ "lengthKm": 40, "extraLossDb": 1.5 },
                      { "lengthKm": 180, "lossDbPerKm": 0.18, "extraLossDb": 1 }]
            """;

        await ExportLinkAsync(Spans, limits: """ "fiberLossDbPerKm": 0.22 """);

        string[] fromSource = ["40 km at 0.22 + 1.5", "90 km at 0.18 + 0.5", "90 km at 0.18 + 0.5"];
        Assert.Equal(fromSource, PartsFrom("roadm 1.2 A (S)"));
        Assert.Equal(Enumerable.Reverse(fromSource), PartsFrom("roadm 1.1 B (S)"));
    }

    [Theory]
    [InlineData(60, 180, "60 km at 0.2 + 0|60 km at 0.2 + 0|60 km at 0.2 + 0")]
    [InlineData(160, 320, "149 km at 0.2 + 0|splice|11 km at 0.2 + 0|149 km at 0.2 + 0|splice|11 km at 0.2 + 0")]
    [InlineData(90, 320, "320 km at 0.2 + 0")]
    public async Task Another_span_length_leaves_gnpy_nothing_to_cut(int spanKm, int lengthKm, string parts)
    {
        await ExportLinkAsync($"\"lengthKm\": {lengthKm}", limits: $"\"spanKm\": {spanKm}");

        Assert.Equal(parts.Split('|'), PartsFrom("roadm 1.2 A (S)"));
    }

    [Fact]
    public async Task The_roadms_get_what_the_transmitter_leaves_of_the_add_and_drop_noise()
    {
        await ExportLinkAsync("\"lengthKm\": 80", limits: "\"addDropSnrDb\": 30");

        var roadm = Elements.First(element => (string?)element["type"] == "Roadm");
        Assert.Equal(30.46, (double)roadm["params"]!["add_drop_osnr"]!, precision: 2);
    }

    [Theory]
    [InlineData("\"lengthKm\": 80, \"gsnrDb\": 20", "", "cannot confirm the stated gsnrDb of 1 link ('AB')")]
    [InlineData("\"riskGroups\": []", "", "0 km for want of the length of 1 link ('AB')")]
    [InlineData("\"lengthKm\": 80", "\"addDropSnrDb\": 40", "cannot confirm an addDropSnrDb of 40")]
    [InlineData("\"lengthKm\": 6000", "", "MODE_NOT_FEASIBLE from GNPy for 1 section")]
    public async Task What_gnpy_cannot_confirm_is_said(string link, string limits, string warning)
    {
        var run = await ExportLinkAsync(link, limits);

        Assert.Contains(warning, Assert.Single(WarningsOf(run)), StringComparison.Ordinal);
        Assert.Single(Requests);
    }

    [Theory]
    [InlineData(95, 95, -280, 0)]
    [InlineData(96, 96, -284, 1)]
    [InlineData(1_000_000_000_000, 96, -284, 2)]
    public async Task No_slot_lies_outside_the_band(long units, int slots, int firstCentre, int warnings)
    {
        var run = await ExportLinkAsync("\"lengthKm\": 80", limits: "", units);

        var centres = Enumerable.Range(0, slots).Select(slot => firstCentre + (8 * slot));
        Assert.Equal(centres, CentresOf(Requests[0]));
        Assert.Equal(slots * 100e9, (double?)BandwidthOf(Requests[0])["path_bandwidth"]);
        Assert.Equal(warnings, WarningsOf(run).Count);
    }

    [Fact]
    public async Task Names_cannot_be_taken_for_each_other_or_for_a_joined_answer()
    {
        string Renamed(string json) =>
            json.Replace("\"A\"", "\"x | y\"", StringComparison.Ordinal)
                .Replace("\"B\"", "\"x \\\\u007c y\"", StringComparison.Ordinal)
                .Replace("\"Safe\"", "\"| é\\u001b[2J |\"", StringComparison.Ordinal);

        await ExportAsync(Renamed(ProtectedSquare.Problem), Renamed(ProtectedSquare.Design));

        var ids = Elements.ConvertAll(element => (string)element["uid"]!);
        var connections = Entries("topology.json", "connections");
        Assert.Distinct(ids);
        Assert.Equal(ids.ToHashSet(), connections.Select(connection => (string)connection["from_node"]!).ToHashSet());
        Assert.Equal(ids.ToHashSet(), connections.Select(connection => (string)connection["to_node"]!).ToHashSet());
        Assert.Equal(@"route 1 working 1 \u007c é\u001b[2J \u007c", (string?)Requests[0]["request-id"]);
    }

    [Theory]
    [InlineData("--gnpy design.json", "needs a folder")]
    [InlineData("--gnpy -", "needs a folder")]
    [InlineData("--gnpy design.json/below", "cannot be made")]
    [InlineData("--gnpy .", "also an input")]
    [InlineData("--gnpy gnpy --output gnpy/requests.json", "Two outputs")]
    public async Task A_place_where_something_would_be_lost_is_refused(string options, string cause)
    {
        desk.Write("topology.json", ProtectedSquare.Problem);
        desk.Write("design.json", ProtectedSquare.Design);

        var run = await desk.RunAsync(["report", "topology.json", "design.json", .. options.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(ProtectedSquare.Problem, desk.Read("topology.json"));
        Assert.Equal(ProtectedSquare.Design, desk.Read("design.json"));
    }

    [Fact]
    public async Task A_length_beyond_reason_is_refused()
    {
        var run = await ExportLinkAsync("\"lengthKm\": 1e9", limits: "\"spanKm\": 10", exitCode: 2);

        Assert.Contains("100,000,000 spans", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(desk.PathOf("gnpy")));
    }

    private static List<string> WarningsOf(Run run) =>
        [.. run.Error.Split('\n').Where(line => line.StartsWith("warning:", StringComparison.Ordinal))];

    private static JsonNode BandwidthOf(JsonNode request) => request["path-constraints"]!["te-bandwidth"]!;

    private static IEnumerable<int> CentresOf(JsonNode request) =>
        BandwidthOf(request)["effective-freq-slot"]!.AsArray().Select(slot => (int)slot!["N"]!);

    private static string Describe(JsonNode request)
    {
        var hops = request["explicit-route-objects"]!["route-object-include-exclude"]!.AsArray();
        var roadms = hops.Select(hop => ((string)hop!["num-unnum-hop"]!["node-id"]!)["roadm ".Length..]);
        return $"{request["request-id"]}: {string.Join(", ", roadms)} at {string.Join(' ', CentresOf(request))}";
    }

    /// <summary>Follows the connections from the end of a line system to the next ROADM.</summary>
    private List<string> PartsFrom(string roadm)
    {
        var elements = Elements.ToDictionary(element => (string)element["uid"]!);
        var onward = Entries("topology.json", "connections")
            .ToLookup(entry => (string)entry["from_node"]!, entry => elements[(string)entry["to_node"]!]);

        List<string> parts = [];
        var part = onward[roadm].Single(element => (string?)element["type"] == "Fiber");
        while ((string?)part["type"] != "Roadm")
        {
            var figures = part["params"]!;
            var fiber = $"{figures["length"]} km at {figures["loss_coef"]} + {figures["con_out"]}";
            parts.Add((string?)part["type"] == "Fused" ? "splice" : fiber);
            part = onward[(string)part["uid"]!].Single();
        }

        return parts;
    }

    private List<JsonNode> Entries(string file, string list) =>
        [.. JsonNode.Parse(desk.Read($"gnpy/{file}"))![list]!.AsArray().OfType<JsonNode>()];

    /// <summary>One link, in a line system that runs against it.</summary>
    private Task<Run> ExportLinkAsync(string link, string limits, long units = 1, int exitCode = 0)
    {
        var problem = $$"""
            { "network": { "nodes": [{ "id": "A" }, { "id": "B" }],
                           "links": [{ "id": "AB", "source": "A", "target": "B", {{link}} }] },
              "demands": [{ "id": "D", "source": "A", "target": "B", "units": {{units}} }], "limits": { {{limits}} } }
            """;
        var design = $$"""
            { "cost": {{units}}, "lineSystems": [{ "id": "S", "nodes": ["B", "A"], "links": ["AB"] }],
              "routes": [{ "demand": "D", "units": {{units}}, "sections": [
                { "lineSystem": "S", "source": "A", "target": "B", "links": ["AB"],
                  "wavelengths": [{ "first": 1, "count": {{units}} }] }] }] }
            """;
        return ExportAsync(problem, design, exitCode);
    }

    private async Task<Run> ExportAsync(string problem, string design, int exitCode = 0)
    {
        desk.Write("problem.json", problem);
        desk.Write("design.json", design);
        var run = await desk.RunAsync("report", "problem.json", "design.json", "--gnpy", "gnpy");
        Assert.True(run.ExitCode == exitCode, run.Error);
        return run;
    }
}
