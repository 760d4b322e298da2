using System.Globalization;
using Grpc.Net.Client;

namespace Lineweave.V1;

/// <summary>Opens channels to a gateway.</summary>
public static class GatewayChannel
{
    /// <summary>The request header in which a client says how large an error status it accepts.</summary>
    public const string MaxStatusBytesHeader = "lineweave-max-status-bytes";

    /// <summary>The largest error status that a gateway sends.</summary>
    public const int MaxStatusBytes = 1 << 20;

    /// <summary>Opens a channel that notices a dead gateway during a long call and accepts long lists of faults.</summary>
    public static GrpcChannel Open(Uri address)
    {
        var http = new HttpClient(new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
#pragma warning disable CA2262 // The unit is indeed KiB.
            MaxResponseHeadersLength = MaxStatusBytes / 1024,
#pragma warning restore CA2262
        })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        http.DefaultRequestHeaders.Add(MaxStatusBytesHeader, MaxStatusBytes.ToString(CultureInfo.InvariantCulture));
        return GrpcChannel.ForAddress(address, new GrpcChannelOptions { HttpClient = http, DisposeHttpClient = true });
    }
}
