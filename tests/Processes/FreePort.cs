using System.Net;
using System.Net.Sockets;

namespace Lineweave.Processes;

/// <summary>Hands out loopback ports, each once.</summary>
public static class FreePort
{
    // Below the range that outgoing connections use, so that a port stays free while its server restarts.
    private static int last = Random.Shared.Next(12_000, 30_000);

    public static int Take()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Try the next.
            }
        }
    }

    internal static async Task<bool> IsListeningAsync(int port)
    {
        using var client = new TcpClient();
        try
        {
            await client.ConnectAsync(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
