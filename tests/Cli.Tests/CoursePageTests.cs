using Microsoft.Playwright;

namespace Lineweave.Cli.Tests;

[Trait(Chromium.TraitName, Chromium.TraitValue)]
public sealed class CoursePageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Cables_on_one_course_run_side_by_side_along_it_and_can_be_chosen()
    {
        var (page, incidents) = await OpenAsync(Coast.Problem);

        var east = await PointAlongAsync(page, "east", share: 0.5);
        var west = await PointAlongAsync(page, "west", share: 0.5);
        var besideBadges = await PointAlongAsync(page, "east", share: 0.2);
        var dublin = (await page.Locator("[data-site='0']").BoundingBoxAsync())!;
        await page.Mouse.ClickAsync(besideBadges[0], besideBadges[1]);

        var distance = float.Hypot(east[0] - west[0], east[1] - west[1]);
        Assert.InRange(distance, dublin.Width / 4, dublin.Width);
        Assert.InRange(east[1], 0, dublin.Y - (5 * dublin.Height));
        Assert.Equal("east", await page.Locator("#details h2").TextContentAsync());
        Assert.Equal("east", await page.Locator(".link.cut").GetAttributeAsync("data-link"));
        Assert.Empty(incidents);
    }

    /// <summary>The Irish Sea, the Caspian, which is a hole in the land, and the antimeridian.</summary>
    [Theory]
    [InlineData(-8, 53, -4.5, 54.25, -5.2, 53.6)]
    [InlineData(47, 44, 55, 41.5, 51, 42)]
    [InlineData(176, 66, -177, 67.5, -179.5, 63.5)]
    public async Task The_coasts_lie_where_the_sites_do(
        double x1,
        double y1,
        double x2,
        double y2,
        double seaX,
        double seaY
    )
    {
        var problem = FormattableString.Invariant(
            $$"""
            { "network": {
                "nodes": [{ "id": "A", "longitude": {{x1}}, "latitude": {{y1}} },
                          { "id": "B", "longitude": {{x2}}, "latitude": {{y2}} },
                          { "id": "Rig", "longitude": {{seaX}}, "latitude": {{seaY}} }],
                "links": [{ "id": "1", "source": "A", "target": "Rig" },
                          { "id": "2", "source": "Rig", "target": "B" }] },
              "demands": [{ "id": "D", "source": "A", "target": "B" }] }
            """
        );
        var (page, _) = await OpenAsync(problem);

        var isOnLand = await page.EvaluateAsync<bool[]>(
            """
            [...document.querySelectorAll('[data-site]')].map(site => {
              const land = document.querySelector('.land');
              const box = site.getBoundingClientRect();
              const centre = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
              return land.isPointInFill(centre.matrixTransform(land.getScreenCTM().inverse()));
            })
            """
        );

        Assert.Equal([true, true, false], isOnLand);
        Assert.Equal("Coasts and borders: Natural Earth", await page.Locator(".credit").TextContentAsync());
    }

    /// <summary>On the screen.</summary>
    private static Task<float[]> PointAlongAsync(IPage page, string link, double share) =>
        page.Locator($"[data-link='{link}']")
            .EvaluateAsync<float[]>(
                """
                (path, share) => {
                  const point = path.getPointAtLength(share * path.getTotalLength());
                  const onScreen = point.matrixTransform(path.getScreenCTM());
                  return [onScreen.x, onScreen.y];
                }
                """,
                share
            );

    private async Task<OpenPage> OpenAsync(string problem)
    {
        desk.Write("problem.json", problem);
        await desk.RunAsync("solve", "problem.json", "--report", "report.html");
        return await chromium.OpenAsync(desk.PathOf("report.html"));
    }
}
