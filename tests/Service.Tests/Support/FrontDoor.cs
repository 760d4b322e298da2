using System.Net;
using System.Net.Sockets;

namespace Lineweave.Service.Tests.Support;

/// <summary>A loopback port in front of a test's broker, at which the test decides on each connection.</summary>
internal sealed class FrontDoor : IDisposable
{
    private readonly TcpListener listener;
    private readonly int brokerPort;

    public FrontDoor(Uri broker, int port = 0)
    {
        listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        brokerPort = broker.Port;
        Address = new UriBuilder(broker) { Port = ((IPEndPoint)listener.LocalEndpoint).Port }.Uri;
    }

    public Uri Address { get; }

    public async Task<TcpClient> NextCallerAsync()
    {
        using var patience = new CancellationTokenSource(Patience.Limit);
        return await listener.AcceptTcpClientAsync(patience.Token);
    }

    /// <summary>Joins a caller to the broker until either hangs up.</summary>
    public async Task LetInAsync(TcpClient caller)
    {
        using (caller)
        {
            using var broker = new TcpClient();
            await broker.ConnectAsync(IPAddress.Loopback, brokerPort);
            var outer = caller.GetStream();
            var inner = broker.GetStream();
            await Task.WhenAny(outer.CopyToAsync(inner), inner.CopyToAsync(outer));
        }
    }

    /// <summary>Lets everyone in from now on.</summary>
    public void Open() =>
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = LetInAsync(await listener.AcceptTcpClientAsync());
            }
        });

    public void Dispose() => listener.Dispose();
}
