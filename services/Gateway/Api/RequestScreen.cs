using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Runtime.InteropServices;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Lineweave.Core;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats;
using Microsoft.AspNetCore.Http.Features;

namespace Lineweave.Gateway.Api;

/// <summary>Looks over a request's bytes before they become objects, which can take fifty times the memory.</summary>
/// <remarks>
/// A refused request goes on with an empty body, so that <see cref="ErrorInterceptor"/> answers it in the caller's
/// protocol.
/// </remarks>
internal static class RequestScreen
{
    // A gRPC frame begins with a byte that says whether its message is compressed, and four that give its length.
    private const int FrameHeaderBytes = 5;
    private const int FrameLengthOffset = 1;
    private const byte CompressedFlag = 1;

    /// <summary>The least room that one read is given.</summary>
    private const int ReadBytes = 4096;

    private static readonly ReadOnlyMemory<byte> EmptyFrame = new byte[FrameHeaderBytes];
    private static readonly ReadOnlyMemory<byte> EmptyJson = "{}"u8.ToArray();

    private static readonly Dictionary<string, MessageDescriptor> InputOf = V1
        .DesignService.Descriptor.Methods.Concat(LongRunning.Operations.Descriptor.Methods)
        .Where(method => !method.IsServerStreaming)
        .ToDictionary(method => $"/{method.Service.FullName}/{method.Name}", method => method.InputType);

    public static async Task ScreenAsync(HttpContext call, RequestDelegate next)
    {
        var method = call.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName;
        if (HttpMethods.IsPost(call.Request.Method) && method is not null && InputOf.TryGetValue(method, out var type))
        {
            var body = await ScreenBodyAsync(call, type);

            // A POST with nothing to say, as to cancel, need not say "{}" or what type that is.
            if (body.IsEmpty && !call.Request.IsGrpc())
            {
                body = EmptyJson;
                call.Request.ContentType = "application/json";
            }

            call.Request.Body = StreamOf(body);
        }

        await next(call);
    }

    public static void ThrowIfRefused(HttpContext call)
    {
        if (call.Items[typeof(RequestScreen)] is Exception refusal)
        {
            throw refusal;
        }
    }

    /// <returns>The body to go on with: the request's own, or an empty message if that is refused.</returns>
    private static async Task<ReadOnlyMemory<byte>> ScreenBodyAsync(HttpContext call, MessageDescriptor type)
    {
        // The limit is ours to word.
        call.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;

        var isGrpc = call.Request.IsGrpc();
        var declaredLength = call.Request.ContentLength ?? 0;
        try
        {
            var buffer = new ArrayBufferWriter<byte>();
            var body = await ReadAsync(call.Request.Body, declaredLength, buffer, isGrpc, call.RequestAborted);
            if (isGrpc)
            {
                return await ScreenFrameAsync(body, type, call.RequestAborted);
            }

            ItemCounter.CheckJson(body.Span, type);
            return body;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or RpcException)
        {
            call.Items[typeof(RequestScreen)] = refusal;
            return isGrpc ? EmptyFrame : EmptyJson;
        }
    }

    private static async Task<ReadOnlyMemory<byte>> ScreenFrameAsync(
        ReadOnlyMemory<byte> frame,
        MessageDescriptor type,
        CancellationToken cancellation
    )
    {
        var isCompressed = frame.Length >= FrameHeaderBytes && frame.Span[0] == CompressedFlag;
        if (isCompressed)
        {
            frame = await UnpackAsync(frame[FrameHeaderBytes..], cancellation);
        }

        var messageStart = Math.Min(FrameHeaderBytes, frame.Length);
        ItemCounter.CheckWire(frame.Span[messageStart..], type);
        return frame;
    }

    /// <summary>A compressed message as a plain frame, so that it is screened like any other.</summary>
    private static async Task<ReadOnlyMemory<byte>> UnpackAsync(
        ReadOnlyMemory<byte> packed,
        CancellationToken cancellation
    )
    {
        var buffer = new ArrayBufferWriter<byte>();
        buffer.Write(EmptyFrame.Span);
        try
        {
            await using var gzip = new GZipStream(StreamOf(packed), CompressionMode.Decompress);
            var unpacked = await ReadAsync(gzip, declaredLength: 0, buffer, isGrpc: true, cancellation);
            var frame = MemoryMarshal.AsMemory(unpacked);
            BinaryPrimitives.WriteInt32BigEndian(frame.Span[FrameLengthOffset..], frame.Length - FrameHeaderBytes);
            return frame;
        }
        catch (InvalidDataException)
        {
            throw new RpcException(
                new Status(StatusCode.Unimplemented, "The only compression that the gateway reads is gzip.")
            );
        }
    }

    private static Stream StreamOf(ReadOnlyMemory<byte> bytes) =>
        PipeReader.Create(new ReadOnlySequence<byte>(bytes)).AsStream();

    /// <summary>Stops as soon as the length, declared or read, is past the limit.</summary>
    private static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream input,
        long declaredLength,
        ArrayBufferWriter<byte> buffer,
        bool isGrpc,
        CancellationToken cancellation
    )
    {
        var length = declaredLength;
        while (length <= SizeLimits.InputBytes)
        {
            var count = await input.ReadAsync(buffer.GetMemory(ReadBytes), cancellation);
            if (count == 0)
            {
                return buffer.WrittenMemory;
            }

            buffer.Advance(count);
            length = isGrpc ? MessageLengthOf(buffer.WrittenSpan) : buffer.WrittenCount;
        }

        var message = $"The request is larger than the limit of {SizeLimits.InputBytes >> 20} MB.";
        throw new RpcException(new Status(StatusCode.ResourceExhausted, message));
    }

    /// <summary>The length that a frame declares or the length that has arrived, whichever is more.</summary>
    private static long MessageLengthOf(ReadOnlySpan<byte> frameSoFar)
    {
        if (frameSoFar.Length < FrameHeaderBytes)
        {
            return frameSoFar.Length;
        }

        long declared = BinaryPrimitives.ReadUInt32BigEndian(frameSoFar[FrameLengthOffset..]);
        long arrived = frameSoFar.Length - FrameHeaderBytes;
        return Math.Max(declared, arrived);
    }
}
