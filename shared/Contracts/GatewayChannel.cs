using System.Globalization;
using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using Grpc.Net.Client;

namespace Lineweave.V1;

/// <summary>Opens channels to a gateway.</summary>
public static class GatewayChannel
{
    /// <summary>The request header in which a client says how large an error status it accepts.</summary>
    public const string MaxStatusBytesHeader = "lineweave-max-status-bytes";

    /// <summary>The largest error status that a gateway sends.</summary>
    public const int MaxStatusBytes = 1 << 20;

    /// <summary>How long a gateway has to take a connection.</summary>
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    /// <summary>How long a call may be silent before a ping asks whether the gateway is still there.</summary>
    private static readonly TimeSpan PingAfter = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Opens a channel that notices a dead gateway during a long call and accepts large problems and long lists of
    /// faults.
    /// </summary>
    /// <param name="address">The gateway's gRPC port.</param>
    /// <param name="token">An API key or a JWT.</param>
    /// <param name="trusted">The certificate authorities to trust in place of the system's.</param>
    public static GrpcChannel Open(Uri address, string? token = null, X509Certificate2Collection? trusted = null)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = ConnectTimeout,
            EnableMultipleHttp2Connections = true,
            KeepAlivePingDelay = PingAfter,
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
#pragma warning disable CA2262 // The unit is indeed KiB.
            MaxResponseHeadersLength = MaxStatusBytes / 1024,
#pragma warning restore CA2262
        };
        if (trusted is not null)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(trusted);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Add(MaxStatusBytesHeader, MaxStatusBytes.ToString(CultureInfo.InvariantCulture));
        if (token is not null)
        {
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
        }

        var options = new GrpcChannelOptions
        {
            HttpClient = http,
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
        };
        return GrpcChannel.ForAddress(address, options);
    }
}
