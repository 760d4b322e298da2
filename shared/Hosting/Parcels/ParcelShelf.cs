using Google.Protobuf;

namespace Lineweave.Hosting.Parcels;

/// <summary>The parcels that this process has used lately. Safe to share between threads.</summary>
internal sealed class ParcelShelf
{
    /// <summary>Room for dozens of the largest instances.</summary>
    private const long MostBytes = 256 << 20;

    private readonly Lock gate = new();

    /// <summary>By digest, the longest unused first.</summary>
    private readonly OrderedDictionary<ByteString, ByteString> parcels = [];

    private long bytes;

    public ByteString? Find(ByteString digest)
    {
        lock (gate)
        {
            if (parcels.Remove(digest, out var content))
            {
                parcels.Add(digest, content);
            }

            return content;
        }
    }

    /// <summary>The newest parcel always stays, however large it is.</summary>
    public void Keep(ByteString content)
    {
        var digest = Digests.Of(content);
        lock (gate)
        {
            if (Find(digest) is null)
            {
                parcels.Add(digest, content);
                bytes += content.Length;
            }

            while (bytes > MostBytes && parcels.Count > 1)
            {
                bytes -= parcels.GetAt(0).Value.Length;
                parcels.RemoveAt(0);
            }
        }
    }
}
