namespace Lineweave.Processes;

/// <summary>One of Lineweave's services, which can be killed and started again on the same ports and data.</summary>
public class ServiceProcess(Func<ChildProcess> launch, int adminPort) : IAsyncDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly List<string> earlierLog = [];

    public ChildProcess Process { get; private set; } = launch();

    public Uri AdminAddress { get; } = new($"http://127.0.0.1:{adminPort}");

    /// <summary>The log of the present process, after those of the processes that it has replaced.</summary>
    public IEnumerable<string> WholeLog => earlierLog.Concat(Process.Log);

    public Task WaitUntilReadyAsync() => Process.WaitUntilAsync(() => PassesProbeAsync("ready"), "readiness");

    /// <param name="probe">"live" or "ready".</param>
    public async Task<bool> PassesProbeAsync(string probe)
    {
        try
        {
            using var response = await Http.GetAsync(new Uri(AdminAddress, $"health/{probe}"));
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    public Task<string> ReadMetricsAsync() => Http.GetStringAsync(new Uri(AdminAddress, "metrics"));

    /// <summary>Kills the process if it still runs, and starts a new one with an empty log.</summary>
    public async Task RestartAsync()
    {
        await Process.DisposeAsync();
        earlierLog.AddRange(Process.Log);
        Process = launch();
        await WaitUntilReadyAsync();
    }

    public virtual ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return Process.DisposeAsync();
    }
}
