using Google.Protobuf;
using Lineweave.Core;
using Lineweave.Hosting.Parcels;
using Lineweave.Hosting.Workers;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Bus;

/// <summary>Stands between the bus and the worker, which sees only whole items and returns whole results.</summary>
internal sealed class WorkReceiver(Worker worker, WorkInHand inHand, ParcelFetcher fetcher, ParcelWrapper wrapper)
{
    public async Task<WorkResult> AnswerAsync(WorkerKind kind, WorkItem item, CancellationToken shutdown)
    {
        // A subproblem that waits for its parcels has left its queue, and must not look lost.
        using var taken = inHand.Take(kind, item);
        var instance = await OpenAsync(item.Instance, item.InstanceParcel);
        var subproblem = await OpenAsync(item.Subproblem, item.SubproblemParcel);
        if (instance is null || subproblem is null)
        {
            return new WorkResult
            {
                Key = item.Key,
                Attempt = item.Attempt,
                Failure = "No gateway has its problem any more.",
            };
        }

        var whole = new WorkItem(item) { Instance = instance, Subproblem = subproblem };
        var result = await worker.SolveAsync(kind, whole, shutdown);
        return wrapper.Wrap(result);

        async Task<ByteString?> OpenAsync(ByteString enclosed, Parcel? parcel) =>
            parcel is null ? enclosed : await fetcher.FromGatewayAsync(parcel, item.Key, shutdown);
    }
}
