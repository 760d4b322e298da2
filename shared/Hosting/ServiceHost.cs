using System.Net.Sockets;
using Lineweave.Hosting.Bus;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Hosting;

/// <summary>What every service process has: settings, telemetry, probes and an orderly end.</summary>
public static class ServiceHost
{
    private const int FailureExitCode = 1;
    private const int BadSettingExitCode = 2;

    /// <summary>What a stopping process gets beyond its drain time, to give work back and close connections.</summary>
    private static readonly TimeSpan ClosingTime = TimeSpan.FromSeconds(5);

    public static WebApplicationBuilder CreateBuilder(string serviceName, HostSettings settings)
    {
        // The default builders would read and watch files in whatever folder the process was started from.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Configuration.AddInMemoryCollection(Telemetry.DefaultLogLevels).AddEnvironmentVariables();
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                if (settings.AdminPort is { } admin)
                {
                    kestrel.Listen(settings.Address, admin, port => port.Protocols = HttpProtocols.Http1);
                }
            });
        builder
            .Services.AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddRouting()
            .Configure<ConsoleLifetimeOptions>(console => console.SuppressStatusMessages = true)
            .Configure<HostOptions>(host => host.ShutdownTimeout = settings.DrainTime + ClosingTime)
            .AddHealthChecks();
        builder.AddTelemetry(serviceName, settings);
        return builder;
    }

    /// <summary>
    /// Serves the probes and the metrics: on the admin port alone if there is one, and otherwise beside the API.
    /// </summary>
    /// <remarks>
    /// Liveness asks only whether the process answers. To be ready, a worker needs its broker and a gateway its store.
    /// </remarks>
    public static WebApplication MapAdmin(this WebApplication app)
    {
        var liveness = new HealthCheckOptions { Predicate = _ => false };
        app.MapHealthChecks("/health/live", liveness).AllowAnonymous();
        app.MapHealthChecks("/health/ready").AllowAnonymous();
        var metrics = app.MapPrometheusScrapingEndpoint();
        if (app.Services.GetRequiredService<HostSettings>().AdminPort is { } admin)
        {
            metrics.AllowAnonymous();
            app.Use(
                (call, next) =>
                {
                    // By the socket's port, because the Host header is the caller's to choose.
                    var isOnAdminPort = call.Connection.LocalPort == admin;
                    var isOnItsPort = IsForOperators(call.Request) == isOnAdminPort;
                    return isOnItsPort ? next(call) : Results.NotFound().ExecuteAsync(call);
                }
            );
        }

        return app;
    }

    internal static bool IsForOperators(HttpRequest request) =>
        request.Path.StartsWithSegments("/health") || request.Path.StartsWithSegments("/metrics");

    /// <summary>Runs a service until it is told to stop. A mistake in its set-up ends it with one line.</summary>
    /// <returns>The process's exit code.</returns>
    public static async Task<int> RunAsync(Func<WebApplication> build, CancellationToken stop = default)
    {
        try
        {
            await using var app = build();
            await StartOrUnwindAsync(app, stop);
            await app.WaitForShutdownAsync(stop);
            var hasLostItsBus = app.Services.GetService<BrokerGate>() is { HasGivenUp: true };
            return hasLostItsBus ? FailureExitCode : 0;
        }
        catch (Exception error)
            when (error is InvalidSettingException or IOException or SocketException or UnauthorizedAccessException)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is InvalidSettingException ? BadSettingExitCode : FailureExitCode;
        }
    }

    /// <summary>
    /// A host that fails to start leaves running what it had started, which would go on sending while the bus is
    /// disposed.
    /// </summary>
    private static async Task StartOrUnwindAsync(WebApplication app, CancellationToken stop)
    {
        var services = app.Services.GetServices<IHostedService>().ToList();
        try
        {
            await app.StartAsync(stop);
        }
        catch
        {
            // Cancelling a service is an error to the host unless it is stopping, and the console need not announce
            // that.
            (app.Services.GetRequiredService<IHostLifetime>() as IDisposable)?.Dispose();
            app.Lifetime.StopApplication();
            foreach (var service in Enumerable.Reverse(services))
            {
                await service.StopAsync(CancellationToken.None);
            }

            throw;
        }
    }
}
