using Grpc.Net.Client;
using Lineweave.V1;

namespace Lineweave.Processes;

/// <summary>A gateway, or <c>lineweave serve</c>.</summary>
public sealed class GatewayProcess(Func<ChildProcess> launch, int port, int httpPort, int adminPort)
    : ServiceProcess(launch, adminPort)
{
    public Uri Address { get; } = new($"http://127.0.0.1:{port}");

    public Uri HttpAddress { get; } = new($"http://127.0.0.1:{httpPort}");

    /// <summary>Has gRPC's default limits, as a stranger's client would.</summary>
    public GrpcChannel Channel { get; } =
        GrpcChannel.ForAddress($"http://127.0.0.1:{port}", new() { MaxReconnectBackoff = TimeSpan.FromSeconds(1) });

    public DesignService.DesignServiceClient Client => new(Channel);

    public LongRunning.Operations.OperationsClient Operations => new(Channel);

    public override ValueTask DisposeAsync()
    {
        Channel.Dispose();
        return base.DisposeAsync();
    }
}
