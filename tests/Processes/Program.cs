using System.Runtime.InteropServices;
using Lineweave.Processes;

// What scripts/cluster runs: the real services as processes of this machine, until Ctrl-C.
var interrupted = new TaskCompletionSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

await using var servers = new Servers();
await servers.StartAsync();
await using var cluster = await servers.NewClusterAsync();
var gateway = await cluster.StartGatewayAsync();
await Task.WhenAll(
    cluster.StartRoutingWorkersAsync(slots: 2),
    cluster.StartDecompositionWorkersAsync(count: 2, Math.Max(1, Environment.ProcessorCount / 2))
);

Console.WriteLine(
    $"""
    RabbitMQ, PostgreSQL, a gateway and three workers are running. Ctrl-C stops them and deletes their data.
      gRPC     {gateway.Address}
      JSON     {gateway.HttpAddress}v1/operations
      metrics  {gateway.AdminAddress}metrics
    """
);
var logInterval = TimeSpan.FromMilliseconds(200);
var shown = 0;
while (!interrupted.Task.IsCompleted)
{
    foreach (var line in gateway.Process.Log.Skip(shown))
    {
        Console.Error.WriteLine(line);
        shown++;
    }

    await Task.WhenAny(interrupted.Task, Task.Delay(logInterval));
}

void Stop(PosixSignalContext signal) => signal.Cancel = interrupted.TrySetResult();
