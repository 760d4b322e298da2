using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Lineweave.Core;
using Lineweave.Gateway.Json;

namespace Lineweave.Gateway.Api;

/// <summary>Gives each way in which a call can fail its status.</summary>
internal sealed class ErrorInterceptor(CallFailures failures) : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request,
        ServerCallContext context,
        UnaryServerMethod<TRequest, TResponse> continuation
    )
    {
        try
        {
            Admit(request, context);
            return await continuation(request, context);
        }
        catch (Exception error) when (Translate(error, context) is { } status)
        {
            throw status;
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation
    )
    {
        try
        {
            Admit(request, context);
            await continuation(request, responseStream, context);
        }
        catch (Exception error) when (Translate(error, context) is { } status)
        {
            throw status;
        }
    }

    private static void Admit(object request, ServerCallContext context)
    {
        var call = context.GetHttpContext();
        call.Features.Get<JsonCall>()?.Admit((IMessage)request);
        RequestScreen.ThrowIfRefused(call);
        context.CancellationToken.ThrowIfCancellationRequested();
    }

    private RpcException? Translate(Exception error, ServerCallContext context) =>
        error is InvalidInputException invalid
            ? Refusal.Of(invalid.Faults, context)
            : failures.Translate(error, context.GetHttpContext(), context.CancellationToken);
}
