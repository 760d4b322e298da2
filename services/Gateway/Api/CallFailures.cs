using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Json;
using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Api;

/// <summary>The status of a call that failed through no fault of its request. It is the same on every route.</summary>
internal sealed partial class CallFailures(ILogger<CallFailures> log)
{
    /// <summary>How long a caller that was turned away is asked to wait.</summary>
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(5);

    public static RpcException DeadlinePassed() =>
        new(new Grpc.Core.Status(StatusCode.DeadlineExceeded, "The deadline has passed."));

    /// <summary>Null for an error of any other kind.</summary>
    public RpcException? Translate(Exception error, HttpContext call, CancellationToken cancellation)
    {
        switch (error)
        {
            case BacklogFullException:
                return TryAgain(Code.ResourceExhausted, "BACKLOG_FULL", error.Message, call);
            case OperationCanceledException or StoreException when JsonDeadline.HasPassed(call):
                return DeadlinePassed();
            case OperationCanceledException or StoreException when cancellation.IsCancellationRequested:
                return new RpcException(Grpc.Core.Status.DefaultCancelled);
            case OperationCanceledException:
                return TryAgain(
                    Code.Unavailable,
                    "SHUTTING_DOWN",
                    "The gateway is shutting down. The job goes on.",
                    call
                );
            case StoreException:
                // The cause names the database's host, which is not the caller's business.
                LogStoreFailed(error.Message);
                return TryAgain(Code.Unavailable, "STORE_UNAVAILABLE", "The job store is not available.", call);
            default:
                return null;
        }
    }

    private static RpcException TryAgain(Code code, string reason, string message, HttpContext call)
    {
        if (!call.Response.HasStarted && !call.Request.IsGrpc())
        {
            call.Response.Headers.RetryAfter = $"{RetryAfter.TotalSeconds}";
        }

        var cause = new ErrorInfo { Reason = reason, Domain = Refusal.Domain };
        var retry = new RetryInfo { RetryDelay = RetryAfter.ToDuration() };
        var status = new Google.Rpc.Status
        {
            Code = (int)code,
            Message = message,
            Details = { Any.Pack(cause), Any.Pack(retry) },
        };
        return status.ToRpcException();
    }

    [LoggerMessage(LogLevel.Warning, "A call was turned away. {Cause}")]
    private partial void LogStoreFailed(string cause);
}
