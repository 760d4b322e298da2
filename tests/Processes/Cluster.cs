namespace Lineweave.Processes;

/// <summary>Services that share a broker and a data folder. Each start waits for readiness, and disposing kills them all.</summary>
/// <param name="broker">From <see cref="RabbitMqServer.AddVirtualHostAsync"/>. Only <c>serve</c> needs none.</param>
public sealed class Cluster(Uri? broker = null) : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-cluster-");
    private readonly List<ServiceProcess> services = [];

    /// <summary>Environment variables for the services that are started from now on.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>What the running services have logged as errors.</summary>
    public IEnumerable<string> Errors => services
        .SelectMany(service => service.Process.Log)
        .Where(line => line.Split(' ').ElementAtOrDefault(1) is "fail:" or "crit:");

    /// <summary>Starts the command line.</summary>
    public static ChildProcess Command(params string[] arguments) => new("dotnet", [Repository.Program("Lineweave.Cli", "lineweave"), .. arguments]);

    /// <summary>A path in a folder that is deleted with the cluster.</summary>
    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public Task<GatewayProcess> StartGatewayAsync()
    {
        var (port, httpPort) = (FreePort.Take(), FreePort.Take());
        var launch = Launcher("Gateway", httpPort, new() { ["LINEWEAVE_PORT"] = $"{port}", ["LINEWEAVE_DATA"] = PathOf("data") });
        return AddAsync(new GatewayProcess(launch, port, httpPort));
    }

    public Task<GatewayProcess> StartServeAsync()
    {
        var (port, httpPort) = (FreePort.Take(), FreePort.Take());
        return AddAsync(new GatewayProcess(
            () => Command("serve", "--port", $"{port}", "--http-port", $"{httpPort}", "--data", PathOf("data")), port, httpPort));
    }

    public Task<ServiceProcess[]> StartRoutingWorkersAsync(int count = 1, int slots = 1) => StartWorkersAsync("RoutingWorker", count, slots);

    public Task<ServiceProcess[]> StartDecompositionWorkersAsync(int count = 1, int slots = 1) => StartWorkersAsync("DecompositionWorker", count, slots);

    public async ValueTask DisposeAsync()
    {
        foreach (var service in services)
        {
            await service.DisposeAsync();
        }

        folder.Delete(recursive: true);
    }

    private Task<ServiceProcess[]> StartWorkersAsync(string project, int count, int slots) => Task.WhenAll(
        from _ in Enumerable.Range(0, count)
        let httpPort = FreePort.Take()
        select AddAsync(new ServiceProcess(Launcher(project, httpPort, new() { ["LINEWEAVE_SLOTS"] = $"{slots}" }), httpPort)));

    private Func<ChildProcess> Launcher(string project, int httpPort, Dictionary<string, string> own)
    {
        own["LINEWEAVE_BROKER"] = broker?.AbsoluteUri ?? throw new InvalidOperationException("This cluster has no broker.");
        own["LINEWEAVE_HTTP_PORT"] = $"{httpPort}";
        var environment = own.Concat(Settings).ToList();
        return () => new ChildProcess("dotnet", [Repository.Program($"Lineweave.{project}")], environment);
    }

    private async Task<T> AddAsync<T>(T service)
        where T : ServiceProcess
    {
        services.Add(service);
        await service.WaitUntilReadyAsync();
        return service;
    }
}
