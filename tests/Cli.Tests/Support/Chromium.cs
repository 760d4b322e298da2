using Microsoft.Playwright;

namespace Lineweave.Cli.Tests.Support;

/// <summary>A page, with everything that it logged, threw or asked for besides its own file.</summary>
public sealed record OpenPage(IPage Page, List<string> Incidents);

/// <summary>The machine's Chromium, with its own background traffic switched off.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public async ValueTask InitializeAsync()
    {
        string[] names =
        [
            Environment.GetEnvironmentVariable("LINEWEAVE_TEST_CHROMIUM") ?? "chromium",
            "chromium-browser",
            "google-chrome",
        ];
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = names
                    .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
                    .FirstOrDefault(File.Exists)
                    ?? throw new FileNotFoundException(
                        "Install Chromium, or set LINEWEAVE_TEST_CHROMIUM to its program."
                    ),
                Args =
                [
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--host-resolver-rules=MAP * ~NOTFOUND",
                ],
            }
        );
    }

    public async Task<OpenPage> OpenAsync(string path)
    {
        var (page, incidents, url) = (
            await browser.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = 1500, Height = 1000 },
                }
            ),
            new List<string>(),
            new Uri(path).AbsoluteUri
        );
        page.SetDefaultTimeout(120_000);
        page.Console += (_, message) => incidents.Add($"console: {message.Text}");
        page.PageError += (_, error) => incidents.Add($"error: {error}");
        page.Dialog += (_, dialog) => incidents.Add($"dialog: {dialog.Message}");
        page.Request += (_, request) => incidents.AddRange(request.Url == url ? [] : [$"request: {request.Url}"]);
        await page.GotoAsync(url);
        return new(page, incidents);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
