using Google.Protobuf;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Parcels;

/// <summary>Decides which bytes of a message stay behind as parcels.</summary>
internal sealed class ParcelWrapper(ParcelShelf shelf, WorkerAbilities workers)
{
    /// <summary>
    /// An instance up to this size goes with every subproblem, which is quicker than asking for it once.
    /// </summary>
    private const int SmallInstanceBytes = 4 << 10;

    /// <summary>RabbitMQ 4 takes 16 MiB by default, headers included. Above that it closes the channel.</summary>
    private const int MostBodyBytes = (16 << 20) - (64 << 10);

    public WorkItem Wrap(WorkItem item)
    {
        var light = item.Clone();
        var isWorthFetching = light.Instance.Length > SmallInstanceBytes && workers.AllFetch;
        if (isWorthFetching || IsTooLarge(light))
        {
            light.InstanceParcel = Shelve(light.Instance);
            light.Instance = ByteString.Empty;
        }

        if (IsTooLarge(light))
        {
            light.SubproblemParcel = Shelve(light.Subproblem);
            light.Subproblem = ByteString.Empty;
        }

        return light;
    }

    public WorkResult Wrap(WorkResult result) =>
        result.HasOutcome && IsTooLarge(result)
            ? new WorkResult(result) { OutcomeParcel = Shelve(result.Outcome) }
            : result;

    private static bool IsTooLarge(IMessage message) => message.CalculateSize() > MostBodyBytes;

    private Parcel Shelve(ByteString content)
    {
        shelf.Keep(content);
        return new Parcel
        {
            Digest = Digests.Of(content),
            Size = content.Length,
            Holder = Queues.ThisProcess,
        };
    }
}
