using Lineweave.Core;
using Lineweave.Core.Model.Problems;
using Lineweave.Gateway.Api;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Json;
using Lineweave.Gateway.OpenApi;
using Lineweave.Gateway.Security;
using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Lineweave.Gateway;

/// <summary>Puts the gateway together.</summary>
public static partial class GatewayHost
{
    /// <summary>The limit for the small requests of every service but the design service.</summary>
    private const int SmallRequestBytes = 1 << 20;

    /// <summary>Builds a gateway. With no broker in <paramref name="host"/>, it also runs both workers.</summary>
    public static WebApplication Build(HostSettings host, GatewaySettings settings)
    {
        settings.Security.Check(host.Address);
        var builder = ServiceHost.CreateBuilder("lineweave-gateway", host);
        var ports = Listen(builder, host, settings);
        builder.Services.AddCallers(settings.Security);
        builder.Services.AddApi();
        builder.Services.AddJsonCalls();

        var standsAlone = host.Broker is null;
        if (standsAlone)
        {
            // A line for each subproblem would bury the lines about jobs.
            builder.Logging.AddFilter("Lineweave.Hosting.Workers", LogLevel.Warning);
            builder.Logging.AddFilter("MassTransit", LogLevel.Warning);
        }

        // Hosted services start in this order, and stop in reverse: the store, the bus, the jobs.
        builder.Services.AddStore(settings);
        builder.AddBus(host, standsAlone ? Enum.GetValues<WorkerKind>() : [], takesResults: true);
        builder.Services.AddJobs(settings);

        var app = builder.Build().MapAdmin();
        app.UseCallers(settings.Security);
        app.Use(RequestScreen.ScreenAsync);
        app.UseJsonCalls();
        app.MapGrpcService<DesignEndpoint>();
        app.MapGrpcService<OperationsEndpoint>();
        app.MapGet(ReportEndpoint.Route, ReportEndpoint.GetAsync);
        app.MapGet(OpenApiDocument.Route, OpenApiDocument.Get);
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService().AllowAnonymous();

        var scheme = settings.Security.CertificateFile is null ? "http" : "https";
        var store = app.Services.GetRequiredService<Database>().Description;
        app.Lifetime.ApplicationStarted.Register(() =>
            LogServing(app.Logger, scheme, ports.Grpc?.IPEndPoint, ports.Json?.IPEndPoint, store)
        );
        return app;
    }

    private static Ports Listen(WebApplicationBuilder builder, HostSettings host, GatewaySettings settings)
    {
        var certificate = settings.Security is { CertificateFile: { } file, PrivateKeyFile: { } key }
            ? new ServerCertificate(file, key)
            : null;
        var ports = new Ports();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(host.Address, settings.Port, port =>
            {
                port.Protocols = HttpProtocols.Http2;
                certificate?.Protect(port);
                ports.Grpc = port;
            });
            kestrel.Listen(host.Address, settings.HttpPort, port =>
            {
                port.Protocols = HttpProtocols.Http1;
                certificate?.Protect(port);
                ports.Json = port;
            });
        });
        return ports;
    }

    private static void AddApi(this IServiceCollection services)
    {
        services.AddViews().AddSingleton<CallFailures>().AddSingleton<ErrorInterceptor>().AddGrpcReflection();
        services
            .AddGrpcHealthChecks(health => health.Services.Map(V1.DesignService.Descriptor.FullName, _ => true))
            .AddCheck<StoreHealthCheck>("store");
        services
            .AddGrpc(grpc => grpc.MaxReceiveMessageSize = SmallRequestBytes)
            .AddServiceOptions<DesignEndpoint>(design =>
            {
                design.MaxReceiveMessageSize = SizeLimits.InputBytes;
                design.Interceptors.Add<ErrorInterceptor>();
            })
            .AddServiceOptions<OperationsEndpoint>(operations => operations.Interceptors.Add<ErrorInterceptor>())
            .AddJsonTranscoding(json =>
            {
                json.TypeRegistry = JsonStatus.Types;
                json.JsonSettings.WriteInt64sAsStrings = true;
            });
    }

    [LoggerMessage(
        LogLevel.Information,
        "Serving gRPC at {Scheme}://{Grpc} and JSON at {Scheme}://{Json}, with jobs in {Store}"
    )]
    private static partial void LogServing(
        ILogger log,
        string scheme,
        System.Net.IPEndPoint? grpc,
        System.Net.IPEndPoint? json,
        string store
    );

    /// <summary>Where the gateway listens, which is known once the server has started.</summary>
    private sealed class Ports
    {
        public ListenOptions? Grpc { get; set; }

        public ListenOptions? Json { get; set; }
    }
}
