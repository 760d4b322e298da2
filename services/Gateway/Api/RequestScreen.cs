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
/// <remarks>A refused request goes on with an empty body, so that <see cref="ErrorInterceptor"/> answers it in the caller's protocol.</remarks>
internal static class RequestScreen
{
    private const int FrameHeaderBytes = 5;

    private static readonly Dictionary<string, MessageDescriptor> InputOf = V1
        .DesignService.Descriptor.Methods.Concat(LongRunning.Operations.Descriptor.Methods)
        .Where(method => !method.IsServerStreaming)
        .ToDictionary(method => $"/{method.Service.FullName}/{method.Name}", method => method.InputType);

    public static async Task ScreenAsync(HttpContext call, RequestDelegate next)
    {
        var method = call.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName;
        if (HttpMethods.IsPost(call.Request.Method) && method is not null && InputOf.TryGetValue(method, out var type))
        {
            ReadOnlyMemory<byte> body;
            try
            {
                // The limit is ours to word.
                call.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
                body = (
                    await ReadAsync(
                        call.Request.Body,
                        call.Request.ContentLength ?? 0,
                        new(),
                        call.Request.IsGrpc(),
                        call.RequestAborted
                    )
                ).WrittenMemory;
                if (call.Request.IsGrpc())
                {
                    body = body.Span is [1, _, _, _, _, ..]
                        ? await UnpackAsync(body[FrameHeaderBytes..], call.RequestAborted)
                        : body;
                    ItemCounter.CheckWire(body.Span[Math.Min(FrameHeaderBytes, body.Length)..], type);
                }
                else
                {
                    ItemCounter.CheckJson(body.Span, type);
                }
            }
            catch (Exception refusal) when (refusal is InvalidInputException or RpcException)
            {
                call.Items[typeof(RequestScreen)] = refusal;
                body = call.Request.IsGrpc() ? new byte[FrameHeaderBytes] : "{}"u8.ToArray();
            }

            // A POST with nothing to say, as to cancel, need not say "{}" or what type that is.
            if (body.IsEmpty && !call.Request.IsGrpc())
            {
                (body, call.Request.ContentType) = ("{}"u8.ToArray(), "application/json");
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

    /// <summary>A compressed message as a plain frame, so that it is screened like any other.</summary>
    private static async Task<ReadOnlyMemory<byte>> UnpackAsync(
        ReadOnlyMemory<byte> packed,
        CancellationToken cancellation
    )
    {
        var frame = new ArrayBufferWriter<byte>();
        frame.Write(new byte[FrameHeaderBytes]);
        try
        {
            await using var gzip = new GZipStream(StreamOf(packed), CompressionMode.Decompress);
            var plain = MemoryMarshal.AsMemory(
                (await ReadAsync(gzip, 0, frame, isGrpc: true, cancellation)).WrittenMemory
            );
            BinaryPrimitives.WriteInt32BigEndian(plain.Span[1..], plain.Length - FrameHeaderBytes);
            return plain;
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
    private static async Task<ArrayBufferWriter<byte>> ReadAsync(
        Stream input,
        long length,
        ArrayBufferWriter<byte> body,
        bool isGrpc,
        CancellationToken cancellation
    )
    {
        while (length <= SizeLimits.InputBytes)
        {
            var count = await input.ReadAsync(body.GetMemory(4096), cancellation);
            if (count == 0)
            {
                return body;
            }

            body.Advance(count);
            length =
                isGrpc && body.WrittenCount >= FrameHeaderBytes
                    ? Math.Max(
                        BinaryPrimitives.ReadUInt32BigEndian(body.WrittenSpan[1..]),
                        body.WrittenCount - FrameHeaderBytes
                    )
                    : body.WrittenCount;
        }

        throw new RpcException(
            new Status(
                StatusCode.ResourceExhausted,
                $"The request is larger than the limit of {SizeLimits.InputBytes >> 20} MB."
            )
        );
    }
}
