using System.Net;
using System.Net.Sockets;

namespace Lineweave.Service.Tests;

/// <summary>What the command line says when --gateway names something that is not one.</summary>
public sealed class WrongAddressTests : IDisposable
{
    private readonly Socket stranger = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public WrongAddressTests() => stranger.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public static TheoryData<byte[], bool> Partings =>
        new()
        {
            { [], false },
            { [], true },
            { "HTTP/1.1 400 Bad Request\r\n\r\n"u8.ToArray(), false },
            { GoAwayAndUseHttp1, false },
            { GoAwayAndUseHttp1, true },
        };

    private static byte[] GoAwayAndUseHttp1 => [0, 0, 8, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 13];

    [Fact]
    public async Task A_port_that_refuses_cannot_be_reached() =>
        Assert.Equal(
            $"error: Cannot reach the gateway at http://{stranger.LocalEndPoint}: Connection refused.",
            await ComplaintAsync("http")
        );

    [Theory]
    [MemberData(nameof(Partings))]
    public async Task A_server_without_grpc_gets_the_same_advice_however_it_hangs_up(byte[] lastWords, bool resets) =>
        Assert.Equal(
            $"error: http://{stranger.LocalEndPoint} did not answer in gRPC. "
                + "Is that the gateway's HTTP port, or does it need https?",
            await ComplaintAsync("http", lastWords, resets)
        );

    [Theory]
    [MemberData(nameof(Partings))]
    public async Task A_server_without_tls_gets_the_same_advice_however_it_hangs_up(byte[] lastWords, bool resets) =>
        Assert.Matches(
            $@"^error: No TLS connection with https://{stranger.LocalEndPoint}: .*[^.]\. "
                + @"Does it need http, or --ca-file\?$",
            await ComplaintAsync("https", lastWords, resets)
        );

    public void Dispose() => stranger.Dispose();

    private async Task<string> ComplaintAsync(string scheme, byte[] lastWords, bool resets)
    {
        stranger.Listen();
        var complaint = ComplaintAsync(scheme);
        using var patience = new CancellationTokenSource(Patience.Limit);
        using var caller = await stranger.AcceptAsync(patience.Token);
        await caller.ReceiveAsync(new byte[1], patience.Token);
        await caller.SendAsync(lastWords, patience.Token);
        if (resets)
        {
            caller.Close(timeout: 0);
        }
        else
        {
            caller.Shutdown(SocketShutdown.Send);
        }

        return await complaint;
    }

    private async Task<string> ComplaintAsync(string scheme)
    {
        await using var list = Cluster.Command("jobs", "list", "--gateway", $"{scheme}://{stranger.LocalEndPoint}");
        Assert.Equal(1, await list.WaitForExitAsync());
        return Assert.Single(list.Log);
    }
}
