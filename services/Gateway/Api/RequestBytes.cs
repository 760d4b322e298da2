using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using Grpc.Core;
using Lineweave.Core.Model.Problems;
using Microsoft.AspNetCore.Http.Features;

namespace Lineweave.Gateway.Api;

/// <summary>Reads and unpacks a request's body, and stops as soon as it is past the size limit.</summary>
internal static class RequestBytes
{
    /// <summary>The least room that one read is given.</summary>
    private const int ReadBytes = 4096;

    /// <summary>The length of the message that begins with these bytes, as far as they tell it.</summary>
    public delegate long Measure(ReadOnlySpan<byte> bytesSoFar);

    public static Task<ReadOnlyMemory<byte>> ReadAsync(HttpContext call, Measure measure)
    {
        // The limit is ours to word.
        call.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;

        ThrowIfTooLarge(call.Request.ContentLength ?? 0);
        return CopyAsync(call.Request.Body, new ArrayBufferWriter<byte>(), measure, call.RequestAborted);
    }

    /// <returns>What the buffer held, followed by the unpacked bytes.</returns>
    /// <exception cref="InvalidDataException">The bytes are not gzip.</exception>
    public static async Task<ReadOnlyMemory<byte>> UnpackAsync(
        ReadOnlyMemory<byte> packed,
        ArrayBufferWriter<byte> buffer,
        Measure measure,
        CancellationToken cancellation
    )
    {
        await using var gzip = new GZipStream(StreamOf(packed), CompressionMode.Decompress);
        return await CopyAsync(gzip, buffer, measure, cancellation);
    }

    public static Stream StreamOf(ReadOnlyMemory<byte> bytes) =>
        PipeReader.Create(new ReadOnlySequence<byte>(bytes)).AsStream();

    private static async Task<ReadOnlyMemory<byte>> CopyAsync(
        Stream input,
        ArrayBufferWriter<byte> buffer,
        Measure measure,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var count = await input.ReadAsync(buffer.GetMemory(ReadBytes), cancellation);
            if (count == 0)
            {
                return buffer.WrittenMemory;
            }

            buffer.Advance(count);
            ThrowIfTooLarge(measure(buffer.WrittenSpan));
        }
    }

    private static void ThrowIfTooLarge(long length)
    {
        if (length > SizeLimits.InputBytes)
        {
            var message = $"The request is larger than the limit of {SizeLimits.InputBytes >> 20} MB.";
            throw new RpcException(new Status(StatusCode.ResourceExhausted, message));
        }
    }
}
