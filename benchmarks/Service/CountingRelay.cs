using System.Net;
using System.Net.Sockets;

namespace Lineweave.Benchmarks.Service;

/// <summary>Passes TCP connections on to a server on loopback, and counts the bytes in each direction.</summary>
internal sealed class CountingRelay : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly int serverPort;
    private long bytesToServer;
    private long bytesFromServer;

    public CountingRelay(int serverPort)
    {
        this.serverPort = serverPort;
        listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public long BytesToServer => Interlocked.Read(ref bytesToServer);

    public long BytesFromServer => Interlocked.Read(ref bytesFromServer);

    /// <summary>Takes no more connections. Each open one ends when either side closes it.</summary>
    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptTcpClientAsync());
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The listener was disposed.
        }
    }

    private async Task RelayAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var server = new TcpClient();
        client.NoDelay = true;
        server.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, serverPort);
        await Task.WhenAny(
            CopyAsync(client.GetStream(), server.GetStream(), bytes => Interlocked.Add(ref bytesToServer, bytes)),
            CopyAsync(server.GetStream(), client.GetStream(), bytes => Interlocked.Add(ref bytesFromServer, bytes))
        );
    }

    private static async Task CopyAsync(Stream source, Stream target, Action<int> count)
    {
        var buffer = new byte[BufferBytes];
        while (await source.ReadAsync(buffer) is > 0 and var length)
        {
            count(length);
            await target.WriteAsync(buffer.AsMemory(0, length));
        }
    }
}
