using System.Security.Cryptography.X509Certificates;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;
using Lineweave.LongRunning;
using static Lineweave.V1.DesignServiceClientExtensions;

namespace Lineweave.Cli.Remote;

/// <summary>A gateway's services, and calls to them that wait out a restart or a full backlog and fail in plain words.</summary>
internal sealed class RemoteGateway(Uri address, string? token, X509Certificate2Collection? trusted) : IDisposable
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(2);

    private readonly GrpcChannel channel = V1.GatewayChannel.Open(address, token, trusted);
    private DateTime? lastAnswer;

    public V1.DesignService.DesignServiceClient Designs => new(channel);

    public Operations.OperationsClient Operations => new(channel);

    private string Where => $"{address.Scheme}://{address.Authority}";

    /// <summary>Notes that the gateway has just answered. One that never has is more likely a mistake than an outage.</summary>
    public void Heard() => lastAnswer = DateTime.UtcNow;

    /// <summary>Makes a call that is safe to repeat.</summary>
    /// <exception cref="InvalidInputException">The gateway refused the request.</exception>
    /// <exception cref="IOException">The call failed. The message says why.</exception>
    public async Task<T> CallAsync<T>(Func<CallOptions, Task<T>> call, CancellationToken stop)
    {
        for (DateTime? failingSince = null; ; )
        {
            try
            {
                var answer = await call(new CallOptions(cancellationToken: stop));
                Heard();
                return answer;
            }
            catch (RpcException error)
            {
                stop.ThrowIfCancellationRequested();
                failingSince = failingSince is null || lastAnswer > failingSince ? DateTime.UtcNow : failingSince;
                var hint = error.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay?.ToTimeSpan();
                var isBusy = error.StatusCode == StatusCode.ResourceExhausted && hint is not null;
                var isOutage =
                    (error.StatusCode == StatusCode.Unavailable || error.Status.DebugException is not null)
                    && (lastAnswer is not null || hint is not null);
                await Task.Delay(
                    isBusy || (isOutage && DateTime.UtcNow - failingSince < LongestOutage)
                        ? hint ?? TimeSpan.FromSeconds(1)
                        : throw Explain(error),
                    stop
                );
            }
        }
    }

    public void Dispose() => channel.Dispose();

    private Exception Explain(RpcException error)
    {
        if (error.StatusCode == StatusCode.InvalidArgument)
        {
            Fault[] faults =
            [
                .. error.GetFieldViolations().Select(fault => new Fault(fault.Field, fault.Reason, fault.Description)),
            ];
            return new InvalidInputException(
                faults.Length > 0 ? faults : [new Fault("", "INVALID_REQUEST", error.Status.Detail)]
            );
        }

        return new IOException(
            error.Status.DebugException switch
            {
                { } broken => ExplainConnection(broken),
                _ when error.StatusCode == StatusCode.Unauthenticated =>
                    $"The gateway at {Where} {(token is null ? "needs an API key or a JWT. Set LINEWEAVE_TOKEN or --token-file" : "does not accept the token")}.",
                _ => $"The gateway at {Where} answered {error.StatusCode}: {error.Status.Detail}",
            },
            error
        );
    }

    /// <summary>Goes by how far the connection got. Which exception ends it is a race between the server's last words and its hanging up.</summary>
    private string ExplainConnection(Exception broken)
    {
        var cause = broken.GetBaseException().Message.TrimEnd('.');
        return broken switch
        {
            _ when lastAnswer is not null => $"Lost the gateway at {Where}: {cause}.",
            OperationCanceledException
            or HttpRequestException
            {
                HttpRequestError: HttpRequestError.NameResolutionError
                    or HttpRequestError.ConnectionError
                    or HttpRequestError.ProxyTunnelError
            } => $"Cannot reach the gateway at {Where}: {cause}.",
            HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
                $"No TLS connection with {Where}: {cause}. Does it need http, or --ca-file?",
            _ =>
                $"{Where} did not answer in gRPC. Is that the gateway's HTTP port{(address.Scheme == Uri.UriSchemeHttp ? ", or does it need https" : "")}?",
        };
    }
}
