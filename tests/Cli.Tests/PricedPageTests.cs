using Microsoft.Playwright;
using static Lineweave.Cli.Tests.Support.PricedChain;

namespace Lineweave.Cli.Tests;

[Trait(Chromium.TraitName, Chromium.TraitValue)]
public sealed class PricedPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_report_opens_with_the_prices_and_shows_dark_and_doubled_links()
    {
        var (page, incidents) = await OpenAsync(Problem, Design);

        var figures = await TextsAsync(page, ".figures dd");
        Assert.Equal(
            ["125", "100gap 20.0%", "250this design saves 50.0%", "94this design costs 33.0% more", "3on 2 of 4 links"],
            figures.Take(5)
        );
        Assert.Equal(["100", "125", "150"], await TextsAsync(page, "#costs .number"));
        Assert.Equal(["B", "A", "C"], await TextsAsync(page, "[aria-label='Dearest sites'] th"));

        await page.Locator("[data-link=AB]").First.DispatchEventAsync("click");

        var middles = await page.Locator(".link.cut")
            .EvaluateAllAsync<double[]>("links => links.map(it => it.getPointAtLength(it.getTotalLength() / 2).x)");
        Assert.Equal(2, middles.Length);
        Assert.True(Math.Abs(middles[0] - middles[1]) > 2, "The two lines on AB hide each other.");
        Assert.Equal(["NewOld3 wavelengths on 2 fibre pairs"], await TextsAsync(page, "#details .pills"));

        await page.Locator(".link.dark").Last.DispatchEventAsync("click");

        Assert.Equal([Chord], await TextsAsync(page, "#details h2"));
        Assert.Equal(["Dark: no fibre pair is lit."], await TextsAsync(page, "#details .pills"));
        Assert.Equal(1, await page.Locator(".dark.cut").CountAsync());
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task Amounts_from_another_price_list_are_left_out()
    {
        var (page, _) = await OpenAsync(Problem, Design, "--prices", "terminal=1000");

        Assert.DoesNotContain("Price bound", await TextsAsync(page, ".figures dt"));
        Assert.Single(await TextsAsync(page, "#costs .number"));
        Assert.Contains("other prices", Assert.Single(await TextsAsync(page, ".warning")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_design_that_lights_nothing_has_a_report()
    {
        var (page, incidents) = await OpenAsync(Unused, "{}");

        await page.Locator("[data-site]").First.DispatchEventAsync("click");

        Assert.Equal("0at the default prices", (await TextsAsync(page, ".figures dd"))[0]);
        Assert.Equal(["No line system calls here."], await TextsAsync(page, "#details li"));
        Assert.Empty(incidents);
    }

    private static Task<IReadOnlyList<string>> TextsAsync(IPage page, string selector) =>
        page.Locator(selector).AllTextContentsAsync();

    private async Task<OpenPage> OpenAsync(string problem, string design, params string[] options)
    {
        await ReportAsync(desk, problem, design, ["-o", "report.html", .. options]);
        return await chromium.OpenAsync(desk.PathOf("report.html"));
    }
}
