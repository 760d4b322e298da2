using System.IO.Compression;
using Google.Protobuf;

namespace Lineweave.Mapping;

/// <summary>Compresses what is stored and sent: instances, plans, subproblems and outcomes.</summary>
internal static class Packing
{
    public static ByteString Pack(this IMessage message)
    {
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            message.WriteTo(deflate);
        }

        return ByteString.CopyFrom(packed.GetBuffer(), 0, (int)packed.Length);
    }

    public static T Unpack<T>(this MessageParser<T> parser, ByteString packed)
        where T : IMessage<T>
    {
        using var inflate = new ZLibStream(new MemoryStream(packed.ToByteArray()), CompressionMode.Decompress);
        return parser.ParseFrom(inflate);
    }
}
