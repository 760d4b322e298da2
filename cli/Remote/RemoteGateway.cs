using System.Security.Cryptography.X509Certificates;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;
using Lineweave.LongRunning;
using static Lineweave.V1.DesignServiceClientExtensions;

namespace Lineweave.Cli.Remote;

/// <summary>
/// A gateway's services, and calls to them that wait out a restart or a full backlog and fail in plain words.
/// </summary>
internal sealed class RemoteGateway(Uri address, string? token, X509Certificate2Collection? trusted) : IDisposable
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(2);

    /// <summary>The wait before another try, unless the gateway asks for a different one.</summary>
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>How long a submission may go on after an interruption.</summary>
    private static readonly TimeSpan SubmissionGrace = TimeSpan.FromSeconds(3);

    private readonly GrpcChannel channel = V1.GatewayChannel.Open(address, token, trusted);
    private DateTime? lastAnswer;

    public V1.DesignService.DesignServiceClient Designs => new(channel);

    public Operations.OperationsClient Operations => new(channel);

    private string Where => $"{address.Scheme}://{address.Authority}";

    /// <summary>
    /// Notes that the gateway has just answered. One that never has is more likely a mistake than an outage.
    /// </summary>
    public void Heard() => lastAnswer = DateTime.UtcNow;

    /// <summary>Makes a call that is safe to repeat.</summary>
    /// <exception cref="InvalidInputException">The gateway refused the request.</exception>
    /// <exception cref="IOException">The call failed. The message says why.</exception>
    public async Task<T> CallAsync<T>(Func<CallOptions, Task<T>> call, CancellationToken stop)
    {
        DateTime? failingSince = null;
        while (true)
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
                if (failingSince is null || lastAnswer > failingSince)
                {
                    failingSince = DateTime.UtcNow;
                }

                var askedDelay = error.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay?.ToTimeSpan();
                if (!IsWorthRetrying(error, isInvited: askedDelay is not null, failingSince.Value))
                {
                    throw Explain(error);
                }

                await Task.Delay(askedDelay ?? RetryDelay, stop);
            }
        }
    }

    /// <summary>
    /// Makes a call that starts jobs. Leaving it would not cancel them, so an interruption gives it a moment to bring
    /// their names.
    /// </summary>
    public async Task<T> SubmitAsync<T>(Func<CallOptions, Task<T>> call, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        using var giveUp = new CancellationTokenSource();
        await using var onInterruption = stop.Register(() => giveUp.CancelAfter(SubmissionGrace));
        return await CallAsync(call, giveUp.Token);
    }

    public void Dispose() => channel.Dispose();

    private static InvalidInputException RefusalOf(RpcException error)
    {
        var violations = error.GetFieldViolations();
        Fault[] faults = [.. violations.Select(fault => new Fault(fault.Field, fault.Reason, fault.Description))];
        if (faults.Length == 0)
        {
            faults = [new Fault("", "INVALID_REQUEST", error.Status.Detail)];
        }

        return new InvalidInputException(faults);
    }

    /// <param name="isInvited">Whether the gateway said when to try again.</param>
    private bool IsWorthRetrying(RpcException error, bool isInvited, DateTime failingSince)
    {
        var isBusy = error.StatusCode == StatusCode.ResourceExhausted && isInvited;
        if (isBusy)
        {
            return true;
        }

        var isDown = error.StatusCode == StatusCode.Unavailable || error.Status.DebugException is not null;
        var isKnownToExist = lastAnswer is not null || isInvited;
        return isDown && isKnownToExist && DateTime.UtcNow - failingSince < LongestOutage;
    }

    private Exception Explain(RpcException error)
    {
        if (error.StatusCode == StatusCode.InvalidArgument)
        {
            return RefusalOf(error);
        }

        var message = error.Status.DebugException is { } broken ? ExplainConnection(broken) : ExplainAnswer(error);
        return new IOException(message, error);
    }

    private string ExplainAnswer(RpcException error)
    {
        if (error.StatusCode != StatusCode.Unauthenticated)
        {
            return $"The gateway at {Where} answered {error.StatusCode}: {error.Status.Detail}";
        }

        return token is null
            ? $"The gateway at {Where} needs an API key or a JWT. Set LINEWEAVE_TOKEN or --token-file."
            : $"The gateway at {Where} does not accept the token.";
    }

    /// <summary>
    /// Goes by how far the connection got. Which exception ends it is a race between the server's last words and its
    /// hanging up.
    /// </summary>
    private string ExplainConnection(Exception broken)
    {
        var cause = broken.GetBaseException().Message.TrimEnd('.');
        if (lastAnswer is not null)
        {
            return $"Lost the gateway at {Where}: {cause}.";
        }

        var stage = (broken as HttpRequestException)?.HttpRequestError;
        var isUnreachable =
            stage
            is HttpRequestError.NameResolutionError
                or HttpRequestError.ConnectionError
                or HttpRequestError.ProxyTunnelError;
        if (isUnreachable || broken is OperationCanceledException)
        {
            return $"Cannot reach the gateway at {Where}: {cause}.";
        }

        if (stage == HttpRequestError.SecureConnectionError)
        {
            return $"No TLS connection with {Where}: {cause}. Does it need http, or --ca-file?";
        }

        var otherGuess = address.Scheme == Uri.UriSchemeHttp ? ", or does it need https" : "";
        return $"{Where} did not answer in gRPC. Is that the gateway's HTTP port{otherGuess}?";
    }
}
