using Google.Protobuf;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Logging;

namespace Lineweave.Hosting.Parcels;

/// <summary>
/// Answers requests for parts. It remembers nothing about the asker, so any holder can go on for another.
/// </summary>
internal sealed partial class ParcelServer(
    ParcelShelf shelf,
    ParcelSender sender,
    ILogger<ParcelServer> log,
    IParcelSource? source = null
)
{
    /// <summary>Well within every broker's limit, and quick to send again.</summary>
    private const int PartBytes = 2 << 20;

    public async Task AnswerAsync(PartRequest request, CancellationToken cancellation)
    {
        ByteString? content;
        try
        {
            content = shelf.Find(request.Digest) ?? await FetchFromStoreAsync(request, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            // Silence, and not an empty part: the parcel may well be there when the asker tries again.
            LogNotAnswered(error.Message);
            return;
        }

        var part = new Part
        {
            Digest = request.Digest,
            Offset = request.Offset,
            Content = PartOf(content ?? ByteString.Empty, request.Offset),
            Holder = Queues.ThisProcess,
        };
        await sender.TrySendAsync(new ParcelPost { Part = part }, request.Asker, cancellation);
    }

    private static ByteString PartOf(ByteString content, int offset)
    {
        var rest = content.Memory[Math.Clamp(offset, 0, content.Length)..];
        var length = Math.Min(PartBytes, rest.Length);
        return UnsafeByteOperations.UnsafeWrap(rest[..length]);
    }

    private async Task<ByteString?> FetchFromStoreAsync(PartRequest request, CancellationToken cancellation)
    {
        if (source is null || request.Key is null)
        {
            return null;
        }

        var found = IfAsked(await source.FindInstanceAsync(request.Key, cancellation));
        found ??= IfAsked(await source.FindSubproblemAsync(request.Key, cancellation));
        if (found is not null)
        {
            shelf.Keep(found);
        }

        return found;

        ByteString? IfAsked(ByteString? content) =>
            content is not null && Digests.Of(content) == request.Digest ? content : null;
    }

    [LoggerMessage(LogLevel.Warning, "Could not look up what a worker asked for: {Cause}")]
    private partial void LogNotAnswered(string cause);
}
