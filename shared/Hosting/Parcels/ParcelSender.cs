using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using MassTransit;

namespace Lineweave.Hosting.Parcels;

/// <summary>Sends parcel post, which the broker does not store.</summary>
internal sealed class ParcelSender(IBusControl bus, OpenSends sends)
{
    /// <summary>It never fails: whoever misses an answer asks again.</summary>
    public async Task TrySendAsync(ParcelPost post, string recipient, CancellationToken patience)
    {
        var sending = sends.RunAsync(abort => bus.Publish(post, Address, abort), patience);
        await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        void Address(PublishContext<ParcelPost> send)
        {
            send.Durable = false;
            send.SetRoutingKey(recipient);
        }
    }
}
