namespace Lineweave.Cli.Tests;

/// <summary>A bound that holds only for the units carried says so wherever it is shown.</summary>
public sealed class BoundScopeTests : IDisposable
{
    /// <summary>The one link holds two of the three units.</summary>
    private const string Crowded = """
        { "network": { "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"id": "AB", "source": "A", "target": "B"}] },
          "demands": [{"id": "D", "source": "A", "target": "B", "units": 3}],
          "limits": {"wavelengthsPerFiber": 2} }
        """;

    private readonly Desk desk = new();

    public BoundScopeTests() => desk.Write("crowded.json", Crowded);

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("search", "sections", "gap 0.0% for the units carried")]
    [InlineData("search", "price", "gap 0.0% for the units carried")]
    [InlineData("auto", "sections", "proven optimal, and no design carries more")]
    [InlineData("exact", "price", "proven optimal, and no design carries more")]
    public async Task The_summary_and_the_report_say_what_is_proven(string algorithm, string objective, string remark)
    {
        string[] options = ["--algorithm", algorithm, "--objective", objective, "--report", "report.html"];

        var run = await desk.RunAsync(["solve", "crowded.json", .. options]);

        Assert.Equal(3, run.ExitCode);
        Assert.Contains($"  {remark}\n", run.Out, StringComparison.Ordinal);
        Assert.Contains(remark, desk.Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_batch_says_it_too()
    {
        var run = await desk.RunAsync("batch", ".", "--algorithm", "search");

        Assert.Contains("designed, bound for the units carried", run.Out, StringComparison.Ordinal);
    }
}
