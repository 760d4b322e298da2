using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Lineweave.Core;
using Lineweave.Formats;

namespace Lineweave.Gateway.Api;

/// <summary>
/// Looks over a gRPC request's bytes before they become objects, which can take fifty times the memory.
/// </summary>
/// <remarks>A refused request goes on with an empty body, so that <see cref="ErrorInterceptor"/> answers it.</remarks>
internal static class RequestScreen
{
    // A gRPC frame begins with a byte that says whether its message is compressed, and four that give its length.
    private const int FrameHeaderBytes = 5;
    private const int FrameLengthOffset = 1;
    private const byte CompressedFlag = 1;

    private static readonly ReadOnlyMemory<byte> EmptyFrame = new byte[FrameHeaderBytes];

    private static readonly Dictionary<string, MessageDescriptor> InputOf = V1
        .DesignService.Descriptor.Methods.Concat(LongRunning.Operations.Descriptor.Methods)
        .ToDictionary(method => $"/{method.Service.FullName}/{method.Name}", method => method.InputType);

    public static async Task ScreenAsync(HttpContext call, RequestDelegate next)
    {
        var method = call.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName;
        if (call.Request.IsGrpc() && method is not null && InputOf.TryGetValue(method, out var type))
        {
            var body = await ScreenBodyAsync(call, type);
            call.Request.Body = RequestBytes.StreamOf(body);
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
        try
        {
            var frame = await RequestBytes.ReadAsync(call, MessageLengthOf);
            return await ScreenFrameAsync(frame, type, call.RequestAborted);
        }
        catch (Exception refusal) when (refusal is InvalidInputException or RpcException)
        {
            call.Items[typeof(RequestScreen)] = refusal;
            return EmptyFrame;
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
            var unpacked = await RequestBytes.UnpackAsync(packed, buffer, MessageLengthOf, cancellation);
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
