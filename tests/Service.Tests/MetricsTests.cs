using System.Globalization;
using System.Text.RegularExpressions;

namespace Lineweave.Service.Tests;

/// <summary>Holds docs/monitoring.md, the alerts and the autoscaler to what real services show.</summary>
public sealed partial class MetricsTests(ServersFixture shared)
{
    private const string Connected = "lineweave_broker_connected";
    private const string PlainText = "text/plain; version=0.0.4";
    private const string OpenMetrics = "application/openmetrics-text; version=1.0.0";
    private const string OpenMetricsInUtf8 = $"{OpenMetrics}; escaping=allow-utf-8";

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private static string Page => File.ReadAllText(Repository.PathOf("docs/monitoring.md"));

    private static IEnumerable<Match> Rows => Row().Matches(Page);

    [Fact]
    public async Task The_documented_series_are_there_from_zero_and_a_job_adds_no_other()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        var fresh = await ScrapeAsync(gateway);
        Assert.All(fresh.Where(sample => sample.Key != Connected), sample => Assert.Equal(0, sample.Value));

        var workers = await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var routing = workers[0][0];
        var decomposition = workers[1][0];
        await AssertShowsAsync(gateway, Documented("gateway"));
        await AssertShowsAsync(routing, Documented("worker").Where(series => !Has(series, "decomposition")));
        await AssertShowsAsync(decomposition, Documented("worker").Where(series => !Has(series, "routing")));
        var before = await ListAllSeriesAsync(cluster);

        await gateway.Client.SolveAsync(Problems.Backbone, Problems.Patiently);

        await WaitForAsync(gateway, "lineweave_job_duration_seconds_count{outcome=\"done\"}", count => count == 1);
        await WaitForAsync(gateway, "lineweave_jobs_accepted_total", count => count == 1);
        await WaitForAsync(gateway, Connected, value => value == 1);
        await WaitForAsync(routing, "lineweave_subproblem_duration_seconds_count{worker=\"routing\"}", n => n > 0);
        Assert.Equal(before, await ListAllSeriesAsync(cluster));
    }

    [Fact]
    public async Task One_process_shows_the_series_of_all_services()
    {
        await using var cluster = new Cluster();

        await AssertShowsAsync(await cluster.StartServeAsync(), Documented("gateway").Union(Documented("worker")));
    }

    [Fact]
    public async Task A_service_without_its_broker_says_so()
    {
        var adminPort = FreePort.Take();
        var missingHost = new Uri(await shared.Servers.Broker.AddVirtualHostAsync(), "missing");
        Dictionary<string, string> settings = new()
        {
            ["LINEWEAVE_BROKER"] = missingHost.AbsoluteUri,
            ["LINEWEAVE_ADMIN_PORT"] = $"{adminPort}",
        };
        var program = Repository.Program("Lineweave.RoutingWorker");
        await using var worker = new ServiceProcess(() => new ChildProcess("dotnet", [program], settings), adminPort);

        await worker.Process.WaitUntilAsync(() => worker.PassesProbeAsync("live"), "liveness");

        Assert.Equal(0, (await ScrapeAsync(worker))[Connected]);
    }

    [Theory]
    [InlineData("deploy/k8s/monitoring/alerts.yaml")]
    [InlineData("deploy/k8s/keda/scaling.yaml")]
    public void The_manifests_ask_only_for_documented_metrics(string path)
    {
        var documented = Rows.SelectMany(NamesOf).ToHashSet();

        var asked = Regex.Matches(File.ReadAllText(Repository.PathOf(path)), @"lineweave_\w+");

        Assert.NotEmpty(asked);
        Assert.All(asked, name => Assert.Contains(name.Value, documented));
    }

    [Fact]
    public void The_page_lists_every_alert()
    {
        var rules = File.ReadAllText(Repository.PathOf("deploy/k8s/monitoring/alerts.yaml"));

        Assert.Equal(
            Regex.Matches(rules, @"(?<=alert: )\w+").Select(alert => alert.Value),
            Regex.Matches(Page, @"(?<=\| `)Lineweave\w+").Select(alert => alert.Value)
        );
    }

    private static IEnumerable<string> Documented(string service) =>
        from row in Rows
        where row.Groups["on"].Value == service || row.Groups["on"].Value == "all"
        from name in NamesOf(row)
        from label in LabelsOf(row)
        select name + label;

    private static string[] NamesOf(Match row)
    {
        var name = row.Groups["name"].Value;
        return row.Groups["type"].Value == "histogram" ? [$"{name}_bucket", $"{name}_sum", $"{name}_count"] : [name];
    }

    private static IEnumerable<string> LabelsOf(Match row) =>
        row.Groups["value"].Captures.Select(value => $"{{{row.Groups["label"]}=\"{value}\"}}").DefaultIfEmpty("");

    private static async Task AssertShowsAsync(ServiceProcess service, IEnumerable<string> documented)
    {
        var samples = await ScrapeAsync(service);
        var shown = samples.Keys.Select(series => Regex.Replace(series, ",le=\"[^\"]+\"", "")).Distinct();
        Assert.Equal(documented.Order(), shown.Order());
    }

    private static Task WaitForAsync(ServiceProcess service, string series, Func<double, bool> holds) =>
        service.Process.WaitUntilAsync(async () => holds((await ScrapeAsync(service))[series]), series);

    /// <summary>In each format that Prometheus asks for, since they spell a bucket's bound differently.</summary>
    private static async Task<List<string>> ListAllSeriesAsync(Cluster cluster)
    {
        var all = new List<string>();
        foreach (var service in cluster.Services)
        {
            foreach (var format in new[] { PlainText, OpenMetrics, OpenMetricsInUtf8 })
            {
                var samples = await ScrapeAsync(service, format);
                all.AddRange(samples.Keys.Where(series => !Has(series, "_created")).Order());
            }
        }

        return all;
    }

    /// <returns>Lineweave's own samples, without the label that all have. A repeated series throws.</returns>
    private static async Task<Dictionary<string, double>> ScrapeAsync(ServiceProcess service, string format = PlainText)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(service.AdminAddress, "metrics"));
        request.Headers.Add("Accept", format);
        request.Headers.Add("Accept-Encoding", "gzip");
        using var response = await Http.SendAsync(request);
        var lines = (await response.Content.ReadAsStringAsync()).Split('\n');

        var headings = lines.Where(line => line.StartsWith("# TYPE ", StringComparison.Ordinal));
        Assert.Distinct(headings);
        return lines
            .Where(line => Has(line, "otel_scope_name=\"Lineweave\""))
            .Select(line => Regex.Replace(line, "\\{otel_scope_name=\"Lineweave\"}|otel_scope_name=\"Lineweave\",", ""))
            .Select(line => line.Split(' '))
            .ToDictionary(parts => parts[0], parts => double.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    private static bool Has(string text, string part) => text.Contains(part, StringComparison.Ordinal);

    [GeneratedRegex(
        @"\| `(?<name>lineweave_\w+)` \| (?<type>\w+) \| (?<on>\w+) \|( `(?<label>\w+)`:(,? `(?<value>\w+)`)+)? \|"
    )]
    private static partial Regex Row();
}
