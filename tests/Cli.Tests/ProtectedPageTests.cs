using Microsoft.Playwright;
using static Lineweave.Cli.Tests.Support.ProtectedSquare;

namespace Lineweave.Cli.Tests;

[Trait(Chromium.TraitName, Chromium.TraitValue)]
public sealed class ProtectedPageTests(Chromium chromium, ProtectedPageTests.Square square)
    : IClassFixture<Chromium>,
        IClassFixture<ProtectedPageTests.Square>
{
    [Fact]
    public async Task A_demand_shows_both_paths_apart_with_their_kilometres_and_milliseconds()
    {
        var (page, incidents) = await chromium.OpenAsync(square.Report);

        await ChooseAsync(page, "#routes", "Safe");

        Assert.Equal(["AB", "BC"], await LinksAsync(page, "working"));
        Assert.Equal(["CD", "DA"], await LinksAsync(page, "backup"));
        Assert.Equal("none", await DashesAsync(page, "AB"));
        Assert.NotEqual("none", await DashesAsync(page, "CD"));
        Assert.Equal(["D"], await TextsAsync(page, ".site.conversion"));
        Assert.Equal(["204 km, 1.00 ms", "510 km, 2.50 ms"], await TextsAsync(page, "#details .distance"));
        Assert.Equal(["Asks for node protection; at most 612 km, 3.00 ms."], await TextsAsync(page, "#details .quiet"));

        await ChooseAsync(page, "#routes", "Plain");

        Assert.Equal(["AB"], await LinksAsync(page, "on"));
        Assert.Empty(await LinksAsync(page, "backup"));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task A_link_shows_what_its_cut_and_that_of_its_risk_group_drop_and_switch()
    {
        var (page, incidents) = await chromium.OpenAsync(square.Report);

        await page.Locator("[data-link=AB]").DispatchEventAsync("click");

        Assert.Equal(["AB"], await LinksAsync(page, "cut"));
        Assert.Equal(["1", "3", "0"], await TextsAsync(page, "#details dd"));
        Assert.Equal(["Plain"], await TextsAsync(page, "[aria-label=dropped] .choice"));
        Assert.Equal(["Safe"], await TextsAsync(page, "[aria-label='switched to the backup'] .choice"));
        Assert.Equal(
            [$"{Duct}: a cut of its 2 links drops 3 units and switches 3"],
            await TextsAsync(page, "#details li")
        );

        await ChooseAsync(page, "#details", Duct);

        Assert.Equal(["AB", "CE"], await LinksAsync(page, "cut"));
        Assert.Equal(["Spur", "Plain"], await TextsAsync(page, "[aria-label=dropped] .choice"));

        await ChooseAsync(page, "#links", "CD");

        Assert.Equal(["0", "0", "3"], await TextsAsync(page, "#details dd"));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task Unprotected_units_and_failures_are_listed_and_their_words_stay_text()
    {
        var (page, incidents) = await chromium.OpenAsync(square.Report);

        await ChooseAsync(page, "#unprotected", "Spur");

        Assert.Equal(
            ["2 units unprotected: bridge. Every path takes <u>CE</u>."],
            await TextsAsync(page, "#details .warning")
        );

        await ChooseAsync(page, "#failures", Bridge);

        Assert.Equal([Bridge], await TextsAsync(page, "#details h2"));
        Assert.Equal(["2", "3", "0"], await TextsAsync(page, "#details dd"));
        Assert.Equal(0, await page.Locator("img, u").CountAsync());

        await ChooseAsync(page, "#failures", "C");

        Assert.Contains(
            "It drops 2 units in transit, and 3 units ending here. Backups take over 0 units.",
            await TextsAsync(page, "#details p")
        );
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task A_wavelength_plan_has_the_backups()
    {
        var (page, _) = await chromium.OpenAsync(square.Report);

        await ChooseAsync(page, "#lines", "S2");

        Assert.Equal(["Safe", "1–3 (backup)", "A – D"], await TextsAsync(page, "#details td"));
    }

    private static Task ChooseAsync(IPage page, string within, string name) =>
        page.Locator(within).GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    private static Task<IReadOnlyList<string>> TextsAsync(IPage page, string selector) =>
        page.Locator(selector).AllTextContentsAsync();

    private static Task<string[]> LinksAsync(IPage page, string role) =>
        page.Locator($".link.{role}")
            .EvaluateAllAsync<string[]>("links => links.map(link => link.dataset.link).sort()");

    private static Task<string> DashesAsync(IPage page, string link) =>
        page.Locator($"[data-link={link}]").EvaluateAsync<string>("link => getComputedStyle(link).strokeDasharray");

    public sealed class Square : IAsyncLifetime
    {
        private readonly Desk desk = new();

        public string Report => desk.PathOf("report.html");

        public async ValueTask InitializeAsync() => await ExportAsync(desk, "report.html");

        public ValueTask DisposeAsync()
        {
            desk.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
