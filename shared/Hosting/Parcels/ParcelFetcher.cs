using System.Collections.Concurrent;
using Google.Protobuf;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Logging;

namespace Lineweave.Hosting.Parcels;

/// <summary>Fetches parcels, a part at a time.</summary>
internal sealed partial class ParcelFetcher(
    ParcelShelf shelf,
    ParcelSender sender,
    TimeProvider clock,
    ILogger<ParcelFetcher> log
)
{
    /// <summary>
    /// How long the first request for a part may go unanswered. Each further one waits twice as long.
    /// </summary>
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LongestPatience = TimeSpan.FromSeconds(8);

    /// <summary>A worker that ignores so many requests counts as dead, and its subproblem is solved again.</summary>
    private const int MostRequestsToWorker = 4;

    private readonly ConcurrentDictionary<ByteString, Lazy<Task<ByteString?>>> underWay = [];
    private readonly ConcurrentDictionary<PartName, TaskCompletionSource<Part>> awaited = [];

    /// <summary>Waits for as long as no gateway answers. Any of them will do, since they share the store.</summary>
    /// <returns>Null if the subproblem is no longer wanted.</returns>
    public async Task<ByteString?> FromGatewayAsync(Parcel parcel, WorkKey key, CancellationToken shutdown)
    {
        var content = shelf.Find(parcel.Digest) ?? await OnceAsync(parcel, FetchAndKeepAsync);
        return content;

        async Task<ByteString?> FetchAndKeepAsync()
        {
            var fetched = await FetchAsync(parcel, key, Queues.AllGateways, int.MaxValue, shutdown);
            if (fetched is not null)
            {
                shelf.Keep(fetched);
                LogFetched(fetched.Length, key.Job);
            }

            return fetched;
        }
    }

    /// <returns>Null if the worker has gone, or has dropped the parcel.</returns>
    public Task<ByteString?> FromWorkerAsync(Parcel parcel, WorkKey key, CancellationToken shutdown) =>
        OnceAsync(parcel, () => FetchAsync(parcel, key, parcel.Holder, MostRequestsToWorker, shutdown));

    /// <summary>Takes an answer. One that comes twice, or late, is dropped.</summary>
    public void Take(Part part)
    {
        if (awaited.TryGetValue(new PartName(part.Digest, part.Offset), out var answer))
        {
            answer.TrySetResult(part);
        }
    }

    /// <summary>Slots that need the same parcel at the same time share one fetch.</summary>
    private async Task<ByteString?> OnceAsync(Parcel parcel, Func<Task<ByteString?>> fetch)
    {
        var own = new Lazy<Task<ByteString?>>(fetch);
        while (true)
        {
            var shared = underWay.GetOrAdd(parcel.Digest, own);
            try
            {
                // Another job's fetch may come back empty just because that job has ended.
                var content = await shared.Value;
                if (content is not null || shared == own)
                {
                    return content;
                }
            }
            finally
            {
                underWay.TryRemove(KeyValuePair.Create(parcel.Digest, shared));
            }
        }
    }

    /// <param name="standIn">Whom to ask when the holder is silent.</param>
    private async Task<ByteString?> FetchAsync(
        Parcel parcel,
        WorkKey key,
        string standIn,
        int mostRequests,
        CancellationToken shutdown
    )
    {
        var buffer = new byte[parcel.Size];
        var holder = parcel.Holder;
        var offset = 0;
        while (offset < buffer.Length)
        {
            var request = new PartRequest
            {
                Digest = parcel.Digest,
                Offset = offset,
                Key = key,
                Asker = Queues.ThisProcess,
            };
            var part = await AskAsync(request, holder, standIn, mostRequests, shutdown);
            if (part is null || part.Content.IsEmpty || !part.Content.Span.TryCopyTo(buffer.AsSpan(offset)))
            {
                return null;
            }

            offset += part.Content.Length;
            holder = part.Holder;
        }

        var content = UnsafeByteOperations.UnsafeWrap(buffer);
        return Digests.Of(content) == parcel.Digest ? content : null;
    }

    private async Task<Part?> AskAsync(
        PartRequest request,
        string holder,
        string standIn,
        int mostRequests,
        CancellationToken shutdown
    )
    {
        var name = new PartName(request.Digest, request.Offset);
        var answer = new TaskCompletionSource<Part>(TaskCreationOptions.RunContinuationsAsynchronously);
        awaited[name] = answer;
        try
        {
            var patience = FirstPatience;
            for (var asked = 0; asked < mostRequests && !answer.Task.IsCompleted; asked++)
            {
                using var timer = new CancellationTokenSource(patience, clock);
                using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, shutdown);
                var recipient = asked == 0 ? holder : standIn;
                await sender.TrySendAsync(new ParcelPost { Request = request }, recipient, giveUp.Token);

                Task waiting = answer.Task.WaitAsync(giveUp.Token);
                await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                shutdown.ThrowIfCancellationRequested();

                var doubled = 2 * patience;
                patience = doubled < LongestPatience ? doubled : LongestPatience;
            }

            return answer.Task.IsCompleted ? await answer.Task : null;
        }
        finally
        {
            awaited.TryRemove(name, out _);
        }
    }

    [LoggerMessage(LogLevel.Information, "Fetched {Bytes} bytes for job {Job}")]
    private partial void LogFetched(int bytes, string job);

    private readonly record struct PartName(ByteString Digest, int Offset);
}
