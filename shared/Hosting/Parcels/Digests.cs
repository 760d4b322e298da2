using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Google.Protobuf;

namespace Lineweave.Hosting.Parcels;

/// <summary>Names bytes by their content, so that two jobs on one problem share a parcel.</summary>
internal static class Digests
{
    // A job sends the same instance round after round.
    private static readonly ConditionalWeakTable<ByteString, ByteString> Known = [];

    public static ByteString Of(ByteString content) =>
        Known.GetValue(content, bytes => ByteString.CopyFrom(SHA256.HashData(bytes.Span)));
}
