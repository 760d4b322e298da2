using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Lineweave.LongRunning;
using Lineweave.Processes;
using Lineweave.V1;

namespace Lineweave.Benchmarks.Service;

/// <summary>A caller that repeats a failed call at the next gateway, as a careful client would.</summary>
internal sealed class PersistentClient(GatewayProcess[] gateways, string name, int firstGateway) : IDisposable
{
    /// <summary>A frozen gateway never answers, so every call has a deadline.</summary>
    private static readonly TimeSpan CallTime = TimeSpan.FromSeconds(6);

    private static readonly TimeSpan WaitTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(250);

    /// <summary>A job that has not ended by then counts as lost.</summary>
    private static readonly TimeSpan JobTime = TimeSpan.FromMinutes(10);

    private readonly Caller[] connections = [.. gateways.Select(gateway => new Caller(gateway, name))];
    private int current = firstGateway % gateways.Length;

    private static DateTime CallDeadline => DateTime.UtcNow + CallTime;

    /// <summary>Once accepted, a job is asked for only by name. Starting it again would hide its loss.</summary>
    /// <returns>The ended job.</returns>
    public async Task<Operation> SolveAsync(SolveRequest request)
    {
        var giveUpAt = DateTime.UtcNow + JobTime;
        var job = await RepeatAsync(
            caller => caller.Client.StartSolveAsync(request, deadline: CallDeadline).ResponseAsync,
            giveUpAt
        );
        var wait = new WaitOperationRequest { Name = job.Name, Timeout = WaitTime.ToDuration() };
        do
        {
            job = await RepeatAsync(
                caller => caller.Operations.WaitOperationAsync(wait, deadline: CallDeadline).ResponseAsync,
                giveUpAt
            );
        } while (!job.Done);
        return job;
    }

    public Task<List<Operation>> ListJobsAsync() => RepeatAsync(caller => caller.ListJobsAsync(), Patience.Deadline);

    public void Dispose()
    {
        foreach (var connection in connections)
        {
            connection.Dispose();
        }
    }

    private async Task<T> RepeatAsync<T>(Func<Caller, Task<T>> call, DateTime giveUpAt)
    {
        while (DateTime.UtcNow < giveUpAt)
        {
            try
            {
                return await call(connections[current]);
            }
            catch (RpcException error) when (IsPassing(error.Status))
            {
                current = (current + 1) % connections.Length;
                await Task.Delay(RetryPause);
            }
        }

        throw new TimeoutException("No answer came in time.");
    }

    private static bool IsPassing(Status status)
    {
        // Such a status was made by this client for a broken connection, and not sent by a gateway.
        var isFromTransport = status.DebugException is not null;
        return isFromTransport
            || status.StatusCode
                is StatusCode.Unavailable
                    or StatusCode.DeadlineExceeded
                    or StatusCode.ResourceExhausted;
    }
}
