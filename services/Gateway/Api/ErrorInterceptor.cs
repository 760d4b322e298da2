using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Lineweave.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Api;

/// <summary>Gives each way in which a call can fail its status.</summary>
internal sealed partial class ErrorInterceptor(ILogger<ErrorInterceptor> log) : Interceptor
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(5);

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            RequestScreen.ThrowIfRefused(context.GetHttpContext());
            return await continuation(request, context);
        }
        catch (Exception error) when (Translate(error, context) is { } status)
        {
            throw status;
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(request, responseStream, context);
        }
        catch (Exception error) when (Translate(error, context) is { } status)
        {
            throw status;
        }
    }

    private static RpcException TryAgain(Code code, string reason, string message, ServerCallContext context)
    {
        if (context.GetHttpContext() is { Response.HasStarted: false } call && !call.Request.IsGrpc())
        {
            call.Response.Headers.RetryAfter = $"{RetryAfter.TotalSeconds}";
        }

        return new Google.Rpc.Status
        {
            Code = (int)code,
            Message = message,
            Details = { Any.Pack(new ErrorInfo { Reason = reason, Domain = Refusal.Domain }), Any.Pack(new RetryInfo { RetryDelay = RetryAfter.ToDuration() }) },
        }.ToRpcException();
    }

    private RpcException? Translate(Exception error, ServerCallContext context)
    {
        switch (error)
        {
            case InvalidInputException invalid:
                return Refusal.Of(invalid.Faults, context);
            case BacklogFullException:
                return TryAgain(Code.ResourceExhausted, "BACKLOG_FULL", error.Message, context);
            case OperationCanceledException or StoreException when context.CancellationToken.IsCancellationRequested:
                return new RpcException(Grpc.Core.Status.DefaultCancelled);
            case OperationCanceledException:
                return TryAgain(Code.Unavailable, "SHUTTING_DOWN", "The gateway is shutting down. The job goes on.", context);
            case StoreException:
                // The cause names the database's host, which is not the caller's business.
                LogStoreFailed(error.Message);
                return TryAgain(Code.Unavailable, "STORE_UNAVAILABLE", "The job store is not available.", context);
            default:
                return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A call was turned away. {Cause}")]
    private partial void LogStoreFailed(string cause);
}
