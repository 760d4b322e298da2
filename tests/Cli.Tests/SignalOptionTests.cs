using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lineweave.Cli.Tests;

public sealed class SignalOptionTests : IDisposable
{
    private const string Chain = """
        { "network": {
            "nodes": [{ "id": "A" }, { "id": "B" }, { "id": "C" }],
            "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 270, "gsnrDb": 20 },
                      { "id": "BC", "source": "B", "target": "C", "lengthKm": 90, "gsnrDb": 21 }] },
          "demands": [{ "id": "D", "source": "A", "target": "C" }] }
        """;

    private readonly Desk desk = new();

    public SignalOptionTests() => desk.Write("net.json", Chain);

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Every_option_reaches_the_problem()
    {
        await RunAsync(
            "convert net.json --min-gsnr-db -1.5 --system-margin-db 2 --fiber-loss 0.25 --span-km 80 --output all.json"
        );

        Assert.Equal(
            """{"minGsnrDb":-1.5,"systemMarginDb":2,"fiberLossDbPerKm":0.25,"spanKm":80}""",
            JsonNode.Parse(desk.Read("all.json"))!["limits"]!.ToJsonString()
        );
    }

    [Fact]
    public async Task A_setting_without_a_limit_gets_a_note_and_the_summary_has_no_signal()
    {
        var run = await RunAsync("solve net.json --span-km 80");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            "note: --span-km does not affect the design without a signal limit. Set one with --min-gsnr-db.\n",
            run.Error
        );
        Assert.DoesNotMatch("Weakest|amplifier", run.Out);
    }

    [Theory]
    [InlineData("--min-gsnr-db NaN", "--min-gsnr-db is 'NaN'; expected a number.")]
    [InlineData("--system-margin-db -1", "--system-margin-db is '-1'; expected a number of at least 0.")]
    [InlineData("--min-gsnr-db 17 --fiber-loss 20", "fiberLossDbPerKm is 20; expected 0.01 to 2.")]
    public async Task A_bad_value_is_refused(string options, string message)
    {
        var run = await RunAsync($"solve net.json {options}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_summary_and_a_comparison_give_the_weakest_section_and_the_amplifiers()
    {
        var loose = await RunAsync("solve net.json --min-gsnr-db 17 --output loose.json");
        await RunAsync("solve net.json --min-gsnr-db 17 --system-margin-db 1 --span-km 135 --output safe.json");

        Assert.Contains("Weakest section|17.40 dB|'D' from 'A' to 'C'; margin 0.40 dB over 17", RowsOf(loose));
        Assert.Contains(
            "Materials: 2 end terminals, 1 OADM, 2 transponders, 0 regenerators, 12 amplifiers.",
            RowsOf(loose)
        );

        var rows = RowsOf(await RunAsync("compare loose.json safe.json"));

        Assert.Contains("Amplifiers|12|10|-2", rows);
        Assert.Contains("Weakest GSNR (dB)|17.4|19.89|+2.49", rows);
        Assert.Contains("Weakest margin (dB)|0.4|2.89|+2.49", rows);
    }

    [Fact]
    public async Task Figures_that_cannot_be_given_are_said_to_be_missing()
    {
        await RunAsync("solve net.json --output plain.json");
        await RunAsync("solve net.json --min-gsnr-db 17 --output limited.json");

        var comparison = await RunAsync("compare plain.json limited.json");
        var report = await RunAsync("report net.json limited.json --output materials.csv");

        Assert.Contains("Weakest margin (dB)|not given|0.4", RowsOf(comparison));
        Assert.Equal(
            "note: This design was made under a signal limit. Give the same --min-gsnr-db to see its margins.\n",
            report.Error
        );
        Assert.DoesNotContain("Amplifiers", desk.Read("materials.csv"), StringComparison.Ordinal);
    }

    private static string[] RowsOf(Run run) =>
        [.. run.Out.Split('\n').Select(line => Regex.Replace(line.Trim(), " {2,}", "|"))];

    private Task<Run> RunAsync(string command) => desk.RunAsync(command.Split(' '));
}
