using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Lineweave.Service.Tests;

public sealed class TelemetryTests(ServersFixture shared)
{
    [Fact]
    public async Task A_call_leaves_one_trace_through_all_services_and_metrics_and_structured_logs()
    {
        // Latin-1 keeps every byte, so ids and names can be looked for in the exported protobuf.
        var exports = new ConcurrentQueue<(string Path, string Body)>();
        await using var collector = await StartCollectorAsync(exports);
        await using var cluster = await shared.NewClusterAsync();
        cluster.Settings["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single();
        cluster.Settings["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        cluster.Settings["LINEWEAVE_LOG_JSON"] = "true";
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var trace = ActivityTraceId.CreateRandom();

        var job = (
            await gateway.Client.SolveAsync(
                Problems.Backbone,
                Problems.Patiently.WithHeaders(new Metadata { { "traceparent", $"00-{trace}-0123456789abcdef-01" } })
            )
        ).Name;

        await Task.WhenAll(cluster.Services.Select(service => service.Process.TerminateAsync()));
        Assert.All(cluster.Services, service =>
            Assert.Contains(service.Process.Log, line => (string?)JsonNode.Parse(line)!["State"]?["Job"] == job)
        );

        var id = Encoding.Latin1.GetString(Convert.FromHexString(trace.ToHexString()));
        Assert.All(["lineweave-gateway", "lineweave-routing-worker", "lineweave-decomposition-worker"], name =>
            Assert.Contains(exports, export =>
                export.Path == "/v1/traces" && Has(export.Body, name) && Has(export.Body, id)
            )
        );
        Assert.Contains(exports, export => export.Path == "/v1/metrics" && Has(export.Body, "lineweave.jobs.accepted"));
        Assert.DoesNotContain(exports, export =>
            Has(export.Body, shared.Servers.Broker.Password) || Has(export.Body, shared.Servers.Database.Password)
        );

        static bool Has(string body, string part) => body.Contains(part, StringComparison.Ordinal);
    }

    private static async Task<WebApplication> StartCollectorAsync(ConcurrentQueue<(string, string)> exports)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var collector = builder.Build();
        collector.Run(
            async (HttpContext call) =>
            {
                using var body = new StreamReader(
                    call.Request.Body,
                    Encoding.Latin1,
                    detectEncodingFromByteOrderMarks: false
                );
                exports.Enqueue((call.Request.Path, await body.ReadToEndAsync()));
            }
        );
        await collector.StartAsync(TestContext.Current.CancellationToken);
        return collector;
    }
}
