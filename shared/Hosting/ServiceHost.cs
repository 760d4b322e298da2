using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Hosting;

/// <summary>What every service process has: settings, telemetry, probes and an orderly end.</summary>
public static class ServiceHost
{
    public static WebApplicationBuilder CreateBuilder(string serviceName, HostSettings settings)
    {
        // The default builders would read and watch files in whatever folder the process was started from.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddInMemoryCollection(Telemetry.DefaultLogLevels).AddEnvironmentVariables();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(settings.Address, settings.HttpPort, port => port.Protocols = HttpProtocols.Http1));
        builder.Services
            .AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddRouting()
            .Configure<ConsoleLifetimeOptions>(console => console.SuppressStatusMessages = true)
            .Configure<HostOptions>(host => host.ShutdownTimeout = settings.DrainTime + TimeSpan.FromSeconds(5))
            .AddHealthChecks();
        builder.AddTelemetry(serviceName);
        return builder;
    }

    /// <summary>Liveness asks only whether the process answers; readiness also asks the broker and the store.</summary>
    public static WebApplication MapProbes(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        app.MapHealthChecks("/health/ready", new HealthCheckOptions
        {
            ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
        });
        return app;
    }

    /// <summary>Runs a service until it is told to stop. A mistake in its set-up ends it with one line.</summary>
    /// <returns>The process's exit code.</returns>
    public static async Task<int> RunAsync(Func<WebApplication> build, CancellationToken stop = default)
    {
        try
        {
            await using var app = build();
            await app.StartAsync(stop);
            await app.WaitForShutdownAsync(stop);
            return 0;
        }
        catch (Exception error) when (error is InvalidSettingException or IOException or SocketException or UnauthorizedAccessException)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is InvalidSettingException ? 2 : 1;
        }
    }
}
