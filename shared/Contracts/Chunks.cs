using System.Buffers;
using Google.Protobuf;
using Grpc.Core;

namespace Lineweave.V1;

/// <summary>Puts a stream of chunks together again.</summary>
internal static class Chunks
{
    /// <summary>Merges the messages of a stream into one, and disposes of the call.</summary>
    /// <param name="call">The stream.</param>
    /// <param name="withoutStreams">Gets the same from a gateway that is too old to have the stream.</param>
    public static async Task<T> ReadAsync<T>(AsyncServerStreamingCall<Chunk> call, Func<Task<T>> withoutStreams)
        where T : IMessage, new()
    {
        using (call)
        {
            try
            {
                return await MergeAsync<T>(call.ResponseStream).ConfigureAwait(false);
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.Unimplemented)
            {
                return await withoutStreams().ConfigureAwait(false);
            }
        }
    }

    private static async Task<T> MergeAsync<T>(IAsyncStreamReader<Chunk> chunks)
        where T : IMessage, new()
    {
        var whole = new T();
        var encoding = new ArrayBufferWriter<byte>();
        await foreach (var chunk in chunks.ReadAllAsync().ConfigureAwait(false))
        {
            encoding.Write(chunk.Data.Span);
            if (chunk.EndsMessage)
            {
                whole.MergeFrom(encoding.WrittenSpan);
                encoding.ResetWrittenCount();
            }
        }

        return whole;
    }
}
