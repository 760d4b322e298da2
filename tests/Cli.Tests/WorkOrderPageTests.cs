using Microsoft.Playwright;

namespace Lineweave.Cli.Tests;

[Trait(Chromium.TraitName, Chromium.TraitValue)]
public sealed class WorkOrderPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_report_has_the_work_order_and_names_stay_text()
    {
        var (page, incidents) = await ReportAsync(GrownChain.Problem, GrownChain.Design);

        Assert.Equal(["4", "2", "1", "1", "4"], await TextsAsync(page, "#order dd b"));
        Assert.Equal(["A", "B", "C", "D"], await TextsAsync(page, "#purchases td:first-child"));
        Assert.Equal(
            ["take down", "provision", "take down", "provision", "install", "provision", "install", "provision"],
            await TextsAsync(page, "#steps td:nth-child(3)")
        );
        Assert.Equal(["live", "live", "new"], await TextsAsync(page, "#routes td:last-child"));
        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task The_spectrum_tells_live_from_new_and_names_the_demand_under_the_pointer()
    {
        var (page, incidents) = await ReportAsync(GrownChain.Problem, GrownChain.Design);

        Assert.Equal(["live working", "new working"], await TextsAsync(page, "#spectrum .looks span"));
        Assert.Equal("West: live working, wavelength 1–2, A – B", await PointAtAsync(page, ".block.live"));

        await page.Locator("#spectrum select").SelectOptionAsync(new SelectOptionValue { Label = "New" });

        Assert.Equal($"{GrownChain.Fresh}: new working, wavelength 1–2, C – D", await PointAtAsync(page, ".block"));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task Backups_are_striped_in_a_design_that_was_not_grown()
    {
        var (page, _) = await ReportAsync(ProtectedSquare.Problem, ProtectedSquare.Design);

        await page.Locator("#spectrum select").SelectOptionAsync(new SelectOptionValue { Index = 1 });

        Assert.Equal("Safe: backup, wavelength 1–3, A – D", await PointAtAsync(page, ".stripes"));
        Assert.Equal(0, await page.Locator("#order").CountAsync());
    }

    [Fact]
    public async Task A_million_million_wavelengths_are_one_block()
    {
        const string Problem = """
            { "network": { "nodes": [{ "id": "A" }, { "id": "B" }],
                           "links": [{ "id": "AB", "source": "A", "target": "B" }] },
              "demands": [{ "id": "Huge", "source": "A", "target": "B", "units": 1000000000000 }] }
            """;

        var page = await SolveAsync(Problem);

        Assert.Equal(1, await page.Locator("#spectrum .plan .block").CountAsync());
        Assert.Equal("Huge: working, wavelength 1–1000000000000, A – B", await PointAtAsync(page, ".block"));
    }

    [Fact]
    public async Task A_live_section_below_the_signal_limit_is_drawn_left_of_it()
    {
        var page = await SolveAsync(GrownChain.Problem, "--min-gsnr-db", "22");

        var limit = await page.Locator(".margins .limit").EvaluateAsync<double>("line => line.x1.baseVal.value");
        var bars = page.Locator(".margins .bin .working");
        var lefts = await bars.EvaluateAllAsync<double[]>("bars => bars.map(bar => bar.x.baseVal.value)");

        Assert.Equal(["-2.2 to -2 dB: 2 sections", "7 to 7.2 dB: 2 sections"], await TextsAsync(page, ".bin title"));
        Assert.InRange(limit, lefts[0], lefts[1]);
    }

    private static Task<IReadOnlyList<string>> TextsAsync(IPage page, string selector) =>
        page.Locator(selector).AllTextContentsAsync();

    private static async Task<string?> PointAtAsync(IPage page, string block)
    {
        await page.Locator($"#spectrum .plan {block}").First.HoverAsync(new() { Force = true });
        return await page.Locator("#spectrum .readout").TextContentAsync();
    }

    private async Task<OpenPage> ReportAsync(string problem, string design)
    {
        await PricedChain.ReportAsync(desk, problem, design);
        return await chromium.OpenAsync(desk.PathOf("design.html"));
    }

    private async Task<IPage> SolveAsync(string problem, params string[] options)
    {
        desk.Write("problem.json", problem);
        await desk.RunAsync(["solve", "problem.json", "--report", "report.html", .. options]);
        return (await chromium.OpenAsync(desk.PathOf("report.html"))).Page;
    }
}
