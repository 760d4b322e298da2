using System.Diagnostics;
using Lineweave.Hosting.Bus;
using Lineweave.Hosting.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Lineweave.Hosting;

/// <summary>Logs, traces and metrics. Nothing leaves the process unless an OTLP endpoint is set.</summary>
internal static class Telemetry
{
    private const string BusInstrumentation = "MassTransit";
    private const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.fffZ";

    /// <summary>Variables such as <c>Logging__LogLevel__Default</c> override these.</summary>
    public static IReadOnlyDictionary<string, string?> DefaultLogLevels { get; } =
        new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Information",
            ["Logging:LogLevel:Grpc"] = "Warning",
            ["Logging:LogLevel:Microsoft"] = "Warning",
            ["Logging:LogLevel:Microsoft.Hosting.Lifetime"] = "Information",
            // It would log a failed start with a stack trace, which ServiceHost reports in one line.
            ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
            // It would log an error for each probe that comes before the broker is connected.
            ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Critical",
        };

    public static void AddTelemetry(this WebApplicationBuilder builder, string serviceName, HostSettings settings)
    {
        builder
            .Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (settings.LogsAsJson)
        {
            builder.Logging.AddJsonConsole(format =>
            {
                format.UseUtcTimestamp = true;
                format.TimestampFormat = TimeFormat;
            });
        }
        else
        {
            builder.Logging.AddSimpleConsole(format =>
            {
                format.SingleLine = true;
                format.UseUtcTimestamp = true;
                format.TimestampFormat = $"{TimeFormat} ";
            });
        }

        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(serviceName))
            .WithTracing(tracing =>
                tracing
                    .AddAspNetCoreInstrumentation(requests =>
                        requests.Filter = call => !ServiceHost.IsForOperators(call.Request)
                    )
                    .AddSource(Instruments.Name, BusInstrumentation)
                    .AddProcessor(new NoticeFilter())
            )
            .WithMetrics(metrics =>
                metrics
                    .AddAspNetCoreInstrumentation()
                    .AddMeter(Instruments.Name, "System.Runtime")
                    .AddPrometheusExporter()
            );

        // After OpenTelemetry's own hosted service, which must be listening before the first zero is recorded.
        builder
            .Services.AddSingleton(KnownSeries.Of(serviceName, settings))
            .AddHostedService<StartingValues>()
            .AddSingleton<IStartupFilter, EmptyHistograms>();

        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.WithLogging().UseOtlpExporter();
        }
    }

    /// <summary>Heartbeats would otherwise be most of an idle cluster's traces.</summary>
    private sealed class NoticeFilter : BaseProcessor<Activity>
    {
        public override void OnEnd(Activity data)
        {
            if (data.DisplayName.StartsWith(Queues.NoticeExchange, StringComparison.Ordinal))
            {
                data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
            }
        }
    }
}
