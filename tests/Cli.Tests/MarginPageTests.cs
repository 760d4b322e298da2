using Microsoft.Playwright;

namespace Lineweave.Cli.Tests;

[Trait(Chromium.TraitName, Chromium.TraitValue)]
public sealed class MarginPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_report_shows_the_figures_of_sections_links_and_sites()
    {
        await NoisySquare.ExportAsync(desk, "report.html", "--system-margin-db", "2");
        var (page, incidents) = await chromium.OpenAsync(desk.PathOf("report.html"));

        Assert.Contains(
            "19.59 dBthe backup of 'Safe' from 'A' to 'D'; margin 2.59 dB over 17, with the system margin of 2",
            await TextsAsync(page, ".figures dd")
        );
        Assert.Equal(
            ["Safe", "backup", "A", "D", "S2", "1", "3", "19.59", "2.59"],
            await TextsAsync(page, "#signal tbody tr:first-child td")
        );
        var bins = await TextsAsync(page, ".margins .bin title");
        Assert.Equal("2.4 to 2.6 dB: 3 sections, 3 of backups", bins[0]);
        Assert.Equal("9.8 to 10 dB: 4 sections, 3 of backups", bins[^1]);
        Assert.Equal("20", (await TextsAsync(page, "#details dd"))[^1]);
        Assert.Contains("And 6 line amplifiers between the sites.", await TextsAsync(page, "#details p"));

        await page.Locator("#signal .choice").First.ClickAsync();

        Assert.Equal(
            ["GSNR 25.23 dB, margin 8.23 dB", "GSNR 19.59 dB, margin 2.59 dB", "GSNR 26.99 dB, margin 9.99 dB"],
            await TextsAsync(page, "#details .gsnr")
        );

        await page.Locator("[data-link=DA]").DispatchEventAsync("click");

        Assert.Equal(["GSNR 20.00 dB, stated; 4 line amplifiers"], await TextsAsync(page, "#details .gsnr"));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task One_weak_section_shows_beside_a_million()
    {
        desk.Write(
            "net.json",
            """
            { "network": {
                "nodes": [{ "id": "A" }, { "id": "B" }, { "id": "C" }],
                "links": [{ "id": "AB", "source": "A", "target": "B", "gsnrDb": 30 },
                          { "id": "BC", "source": "B", "target": "C", "gsnrDb": 17.1 }] },
              "demands": [{ "id": "Many", "source": "A", "target": "B", "units": 1000000 },
                          { "id": "Weak", "source": "B", "target": "C" }] }
            """
        );
        await desk.RunAsync("solve", "net.json", "--min-gsnr-db", "17", "--report", "report.html");
        var (page, incidents) = await chromium.OpenAsync(desk.PathOf("report.html"));

        Assert.Equal(
            ["0 to 0.5 dB: 1 section", "12 to 12.5 dB: 1,000,000 sections"],
            await TextsAsync(page, ".margins .bin title")
        );
        var weakBar = await page.Locator(".margins .bin .working").First.BoundingBoxAsync();
        Assert.InRange(weakBar!.Height, 2, 4);
        Assert.Empty(incidents);
    }

    private static Task<IReadOnlyList<string>> TextsAsync(IPage page, string selector) =>
        page.Locator(selector).AllTextContentsAsync();
}
