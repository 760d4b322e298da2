using Google.Protobuf;

namespace Lineweave.Hosting.Bus;

/// <summary>A message is above the size that RabbitMQ 4 takes by default.</summary>
public sealed class MessageTooLargeException(int bytes)
    : Exception($"A message of {bytes:N0} bytes is above the bus's limit of {Limit:N0}.")
{
    private const int Limit = (16 << 20) - (64 << 10);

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
