using Lineweave.V1;
using Microsoft.Playwright;

namespace Lineweave.Cli.Tests;

[Trait(Chromium.TraitName, Chromium.TraitValue)]
public sealed class ReportPageTests(Chromium chromium, ReportPageTests.Backbone backbone)
    : IClassFixture<Chromium>,
        IClassFixture<ReportPageTests.Backbone>
{
    [Fact]
    public async Task It_loads_in_silence_and_choosing_a_demand_highlights_exactly_its_links()
    {
        var (page, incidents) = await chromium.OpenAsync(backbone.Report);

        foreach (
            var route in backbone
                .Design.Routes.OrderByDescending(route => route.Sections.Count)
                .Where((_, rank) => rank % 15 == 0)
        )
        {
            await page.GetByLabel("Search routes").FillAsync(route.Demand);
            await Button(page, "#routes", route.Demand).ClickAsync();

            Assert.Equal(
                route.Sections.SelectMany(section => section.Links).Order(),
                await HighlightedLinksAsync(page)
            );
            Assert.Equal(
                route.Sections.Skip(1).Select(section => section.Source).Order(),
                (await page.Locator(".site.conversion").AllTextContentsAsync()).Order()
            );
        }

        Assert.Empty(incidents);
    }

    [Fact]
    public async Task The_keyboard_chooses_a_line_which_shows_its_wavelength_plan()
    {
        var (page, incidents) = await chromium.OpenAsync(backbone.Report);
        var line = backbone.Design.LineSystems[0];
        var sections = backbone
            .Design.Routes.SelectMany(route => route.Sections)
            .Count(section => section.LineSystem == line.Id);

        await Button(page, "#lines", line.Id).PressAsync("Enter");

        Assert.Equal(line.Links.Order(), await HighlightedLinksAsync(page));
        Assert.True(await page.Locator("#details .plan").IsVisibleAsync());
        Assert.Equal($"12 of {sections}", await page.Locator("#details [role=status]").TextContentAsync());
        await page.Keyboard.PressAsync("Escape");
        Assert.Empty(await HighlightedLinksAsync(page));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task A_site_shows_its_joins_and_equipment()
    {
        var (page, _) = await chromium.OpenAsync(backbone.Report);
        var (index, site) = backbone.Design.Materials.Sites.Index().MaxBy(site => site.Item.Equipment.Regenerators);
        var equipment = site.Equipment;

        await page.Locator($"[data-site='{index}']").DispatchEventAsync("click");

        Assert.Equal(site.Node, await page.Locator("#details h2").TextContentAsync());
        Assert.Equal(equipment.EndTerminals + equipment.Oadms, await page.Locator("#details .joins li").CountAsync());
        Assert.Equal(
            [
                $"{equipment.EndTerminals}",
                $"{equipment.Oadms}",
                $"{equipment.Transponders}",
                $"{equipment.Regenerators}",
            ],
            await page.Locator("#details dd").AllTextContentsAsync()
        );
    }

    [Fact]
    public async Task The_map_zooms_and_pans_and_its_labels_never_touch()
    {
        var (page, _) = await chromium.OpenAsync(backbone.Report);
        var views = new List<string?>();

        foreach (var key in (string[])["0", "+", "ArrowLeft", "+", "0"])
        {
            await page.Locator("#viewport").PressAsync(key);
            views.Add(await page.Locator(".map").GetAttributeAsync("viewBox"));
            var boxes = await page.EvaluateAsync<double[][]>(
                """
                [...document.querySelectorAll('.map text')]
                  .map(text => text.getBoundingClientRect())
                  .filter(box => box.width)
                  .map(box => [box.left, box.top + box.height / 6, box.right, box.bottom - box.height / 6])
                """
            );

            Assert.True(boxes.Length >= backbone.Design.Materials.Sites.Count);
            Assert.All(boxes, a => Assert.Single(boxes, b => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]));
        }

        Assert.Equal((4, views[0]), (views.Distinct().Count(), views[^1]));
    }

    [Fact]
    public async Task Tables_sort_numbers_as_numbers()
    {
        var (page, _) = await chromium.OpenAsync(backbone.Report);

        await Button(page, "#materials", "Transponders").DblClickAsync();

        var expected = backbone
            .Design.Materials.Sites.Select(site => site.Equipment.Transponders)
            .OrderDescending()
            .Take(12)
            .Select(count => $"{count}");
        Assert.Equal(expected, await page.Locator("#materials td:nth-child(4)").AllTextContentsAsync());
    }

    [Fact]
    public async Task Names_stay_text_in_the_page_and_in_the_svg()
    {
        using var desk = new Desk();
        desk.Write("problem.json", HostileNames.Problem);
        await desk.RunAsync("solve", "problem.json", "--report", "report.html", "--output", "map.svg");
        var report = await chromium.OpenAsync(desk.PathOf("report.html"));
        var map = await chromium.OpenAsync(desk.PathOf("map.svg"));

        await Button(report.Page, "#lines", "=<u>line</u>").ClickAsync();
        await Button(report.Page, "#routes", "-<i>demand</i>").ClickAsync();

        Assert.Equal(HostileNames.Sites, await report.Page.Locator("#materials td:first-child").AllTextContentsAsync());
        Assert.Equal(HostileNames.Sites, await map.Page.Locator(".site > title").AllTextContentsAsync());
        Assert.Equal(0, await report.Page.Locator("img, u, h1 b, #details i").CountAsync());
        Assert.Empty(report.Incidents.Concat(map.Incidents));
    }

    private static ILocator Button(IPage page, string within, string name) =>
        page.Locator(within).GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static async Task<string[]> HighlightedLinksAsync(IPage page) =>
        [
            .. (
                await page.EvaluateAsync<string[]>(
                    "[...document.querySelectorAll('.link.on')].map(link => link.dataset.link)"
                )
            ).Order(),
        ];

    public sealed class Backbone : IAsyncLifetime
    {
        private readonly Desk desk = new();

        public string Report => desk.PathOf("report.html");

        public Design Design => Design.Parser.ParseJson(desk.Read("design.json"));

        public async ValueTask InitializeAsync() =>
            await desk.RunAsync(
                "solve",
                Desk.Example("backbone.json"),
                "--output",
                "design.json",
                "--report",
                "report.html"
            );

        public ValueTask DisposeAsync()
        {
            desk.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
