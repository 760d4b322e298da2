namespace Lineweave.Processes;

/// <summary>
/// Services that share a broker and a data folder. Each start waits for readiness, and disposing kills them all.
/// </summary>
/// <param name="broker">From <see cref="RabbitMqServer.AddVirtualHostAsync"/>. Only <c>serve</c> needs none.</param>
/// <param name="database">From <see cref="PostgresServer.AddDatabaseAsync"/>. Without it, gateways use SQLite.</param>
public sealed class Cluster(Uri? broker = null, string? database = null) : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-cluster-");
    private readonly List<ServiceProcess> services = [];

    /// <summary>Environment variables for the services that are started from now on.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>The root of another built checkout, whose gateway and workers run in place of this one's.</summary>
    public string? Checkout { get; init; }

    public IReadOnlyList<ServiceProcess> Services => services;

    /// <summary>What the running services have logged as errors.</summary>
    public IEnumerable<string> Errors =>
        services
            .SelectMany(service => service.Process.Log)
            .Where(line => line.Split(' ').ElementAtOrDefault(1) is "fail:" or "crit:");

    /// <summary>Starts the command line.</summary>
    public static ChildProcess Command(params string[] arguments) => Command([], arguments);

    /// <inheritdoc cref="Command(string[])"/>
    public static ChildProcess Command(Dictionary<string, string> environment, params string[] arguments) =>
        new("dotnet", [Repository.Program("Lineweave.Cli", "lineweave"), .. arguments], environment);

    /// <summary>A path in a folder that is deleted with the cluster.</summary>
    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public Task<GatewayProcess> StartGatewayAsync() => StartGatewayAsync(FreePort.Take(), FreePort.Take());

    public Task<GatewayProcess> StartGatewayAsync(int port, int httpPort)
    {
        var adminPort = FreePort.Take();
        var launch = Launcher(
            "Gateway",
            adminPort,
            new()
            {
                ["LINEWEAVE_PORT"] = $"{port}",
                ["LINEWEAVE_HTTP_PORT"] = $"{httpPort}",
                ["LINEWEAVE_DATA"] = PathOf("data"),
                ["LINEWEAVE_DATABASE"] = database ?? "",
            }
        );
        return AddAsync(new GatewayProcess(launch, port, httpPort, adminPort));
    }

    public Task<GatewayProcess> StartServeAsync()
    {
        var port = FreePort.Take();
        var httpPort = FreePort.Take();
        var adminPort = FreePort.Take();
        string[] arguments = ["serve", "--port", $"{port}", "--http-port", $"{httpPort}", "--data", PathOf("data")];
        return AddAsync(
            new GatewayProcess(
                () => Command(new(Settings) { ["LINEWEAVE_ADMIN_PORT"] = $"{adminPort}" }, arguments),
                port,
                httpPort,
                adminPort
            )
        );
    }

    public Task<ServiceProcess[]> StartRoutingWorkersAsync(int count = 1, int slots = 1) =>
        StartWorkersAsync("RoutingWorker", count, slots);

    public Task<ServiceProcess[]> StartDecompositionWorkersAsync(int count = 1, int slots = 1) =>
        StartWorkersAsync("DecompositionWorker", count, slots);

    public async ValueTask DisposeAsync()
    {
        foreach (var service in services)
        {
            await service.DisposeAsync();
        }

        folder.Delete(recursive: true);
    }

    private Task<ServiceProcess[]> StartWorkersAsync(string project, int count, int slots) =>
        Task.WhenAll(Enumerable.Range(0, count).Select(_ => StartWorkerAsync(project, slots)));

    private Task<ServiceProcess> StartWorkerAsync(string project, int slots)
    {
        var adminPort = FreePort.Take();
        var launch = Launcher(project, adminPort, new() { ["LINEWEAVE_SLOTS"] = $"{slots}" });
        return AddAsync(new ServiceProcess(launch, adminPort));
    }

    private Func<ChildProcess> Launcher(string project, int adminPort, Dictionary<string, string> own)
    {
        own["LINEWEAVE_BROKER"] = broker?.AbsoluteUri
            ?? throw new InvalidOperationException("This cluster has no broker.");
        own["LINEWEAVE_ADMIN_PORT"] = $"{adminPort}";
        var environment = own.Concat(Settings).ToList();
        var program = Repository.Program($"Lineweave.{project}", checkout: Checkout);
        return () => new ChildProcess("dotnet", [program], environment);
    }

    public async Task<T> AddAsync<T>(T service)
        where T : ServiceProcess
    {
        lock (services)
        {
            services.Add(service);
        }

        await service.WaitUntilReadyAsync();
        return service;
    }
}
