using Grpc.Core;
using Lineweave.Mapping;
using static Lineweave.V1.DesignServiceClientExtensions;

namespace Lineweave.Cli.Remote;

/// <summary>Has a gateway design a network.</summary>
internal static class GatewaySolver
{
    /// <exception cref="InvalidInputException">The gateway refused the request.</exception>
    /// <exception cref="IOException">The gateway gave no design. The message says why.</exception>
    public static async Task<Design> SolveAsync(
        Uri gateway, ProblemSpec problem, SolveOptions options, IProgress<Progress> progress, CancellationToken stop)
    {
        using var channel = V1.GatewayChannel.Open(gateway);
        var client = new V1.DesignService.DesignServiceClient(channel);
        var request = new V1.SolveRequest { Problem = problem.ToMessage(), Options = options.ToMessage() };
        progress.Report(new Progress("waiting for the gateway", null, 0, 0));
        try
        {
            return (await client.SolveWholeAsync(request, new CallOptions(cancellationToken: stop))).ToModel();
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.InvalidArgument)
        {
            Fault[] faults = [.. refusal.GetFieldViolations().Select(fault => new Fault(fault.Field, fault.Reason, fault.Description))];
            throw new InvalidInputException(faults.Length > 0 ? faults : [new Fault("", "INVALID_REQUEST", refusal.Status.Detail)]);
        }
        catch (RpcException error)
        {
            throw new IOException(stop.IsCancellationRequested ? "Stopped before the gateway had a design." : Explain(error, gateway), error);
        }
    }

    private static string Explain(RpcException error, Uri gateway)
    {
        var where = $"{gateway.Scheme}://{gateway.Authority}";
        return error.Status.DebugException?.GetBaseException() switch
        {
            HttpProtocolException => $"{where} does not speak gRPC. Is that the gateway's HTTP port?",
            { } cause => $"Cannot reach the gateway at {where}: {cause.Message}",
            null => $"The gateway at {where} answered {error.StatusCode}: {error.Status.Detail}",
        };
    }
}
