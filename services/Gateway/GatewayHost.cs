using System.Net;
using Lineweave.Core;
using Lineweave.Gateway.Api;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Gateway;

/// <summary>Puts the gateway together.</summary>
public static partial class GatewayHost
{
    private const int MaxRequestBytes = 64 << 20;

    /// <summary>Builds a gateway. With no broker in <paramref name="host"/>, it also runs both workers.</summary>
    public static WebApplication Build(HostSettings host, GatewaySettings settings)
    {
        var builder = ServiceHost.CreateBuilder("lineweave-gateway", host);
        ListenOptions? grpcPort = null;
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(host.Address, settings.Port, port => (grpcPort = port).Protocols = HttpProtocols.Http2);
            // Above gRPC's own limit, whose refusal is the one that clients understand.
            kestrel.Limits.MaxRequestBodySize = MaxRequestBytes * 2L;
        });
        builder.Services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = MaxRequestBytes);
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks(health => health.Services.Map(V1.DesignService.Descriptor.FullName, _ => true))
            .AddCheck<StoreHealthCheck>("store");

        var standsAlone = host.Broker is null;
        if (standsAlone)
        {
            // A line for each subproblem would bury the lines about jobs.
            builder.Logging.AddFilter("Lineweave.Hosting.Workers", LogLevel.Warning).AddFilter("MassTransit", LogLevel.Warning);
        }

        // Hosted services start in this order, and stop in reverse: the store, the bus, the jobs.
        builder.Services.AddSingleton<Database>(_ => new SqliteDatabase(settings.DataDirectory)).AddHostedService<Migrations>();
        builder.AddBus(host, standsAlone ? Enum.GetValues<WorkerKind>() : [], takesResults: true);
        builder.Services.AddJobs(settings);

        var app = builder.Build().MapProbes();
        app.MapGrpcService<DesignEndpoint>();
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService();
        app.Lifetime.ApplicationStarted.Register(() => LogServing(app.Logger, grpcPort!.IPEndPoint, settings.DataDirectory));
        return app;
    }

    internal static IServiceCollection AddJobs(this IServiceCollection services, GatewaySettings settings) => services
        .AddSingleton(settings)
        .AddMemoryCache()
        .AddSingleton<JobStore>()
        .AddSingleton<Outbox>()
        .AddSingleton<DesignStore>()
        .AddSingleton<Planners>()
        .AddSingleton<WorkerCensus>()
        .AddSingleton<JobEndings>()
        .AddSingleton<Dispatcher>()
        .AddSingleton<Finisher>()
        .AddSingleton<JobRunner>()
        .AddSingleton<JobWaiter>()
        .AddSingleton<IWorkResultHandler, Collector>()
        .AddSingleton<BackgroundTasks>()
        .AddHostedService(provider => provider.GetRequiredService<BackgroundTasks>())
        .AddHostedService<Sweeper>();

    [LoggerMessage(LogLevel.Information, "Serving gRPC at http://{EndPoint}, with jobs in {DataDirectory}")]
    private static partial void LogServing(ILogger log, IPEndPoint? endPoint, string dataDirectory);
}
