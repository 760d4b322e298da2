using Microsoft.Playwright;

namespace Lineweave.Cli.Tests.Support;

/// <summary>A page, with everything that it logged, threw or asked for besides its own file.</summary>
public sealed record OpenPage(IPage Page, List<string> Incidents);

/// <summary>The machine's Chromium, with its own background traffic switched off.</summary>
public sealed class Chromium : IAsyncLifetime
{
    // The trait by which `scripts/test --quick` leaves a test out.
    public const string TraitName = "Needs";
    public const string TraitValue = "Browser";

    /// <summary>Ends a hang, and says nothing about speed.</summary>
    private const int PatienceMilliseconds = 120_000;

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
                Timeout = PatienceMilliseconds,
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
        var traits = TestContext.Current.Test!.Traits;
        Assert.True(
            traits.TryGetValue(TraitName, out var needs) && needs.Contains(TraitValue),
            "Give a class that uses the browser [Trait(Chromium.TraitName, Chromium.TraitValue)]."
        );

        var viewport = new ViewportSize { Width = 1500, Height = 1000 };
        var page = await browser.NewPageAsync(new() { ViewportSize = viewport });
        var incidents = new List<string>();
        var url = new Uri(path).AbsoluteUri;
        page.SetDefaultTimeout(PatienceMilliseconds);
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
