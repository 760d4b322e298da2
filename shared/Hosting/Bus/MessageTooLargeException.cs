using Google.Protobuf;

namespace Lineweave.Hosting.Bus;

/// <summary>A message is above the size that RabbitMQ 4 takes by default.</summary>
public sealed class MessageTooLargeException(int bytes)
    : Exception($"A message of {bytes:N0} bytes is above the bus's limit of {Limit:N0}.")
{
    private const int BrokerLimit = 16 * 1024 * 1024;
    private const int RoomForHeaders = 64 * 1024;
    private const int Limit = BrokerLimit - RoomForHeaders;

    /// <summary>The broker would close the channel instead, and the send would be retried for ever.</summary>
    internal static void ThrowIfTooLarge(IMessage message)
    {
        var bytes = message.CalculateSize();
        if (bytes > Limit)
        {
            throw new MessageTooLargeException(bytes);
        }
    }
}
