using Grpc.Core;
using Lineweave.LongRunning;
using Lineweave.Mapping;
using static Lineweave.V1.DesignServiceClientExtensions;

namespace Lineweave.Cli.Remote;

/// <summary>What the commands do with jobs on a gateway.</summary>
internal static class RemoteJobs
{
    /// <summary>With an id of its own, so that sending it again starts no second job.</summary>
    public static V1.SolveRequest RequestFor(Problem problem, SolveOptions options) =>
        new()
        {
            Problem = problem.Spec.ToMessage(),
            Options = options.ToMessage(),
            RequestId = Guid.NewGuid().ToString(),
        };

    public static async Task<string> StartAsync(
        this RemoteGateway gateway,
        V1.SolveRequest request,
        CancellationToken stop
    )
    {
        var job = await gateway.SubmitAsync(call => gateway.Designs.StartSolveAsync(request, call).ResponseAsync, stop);
        return job.Name;
    }

    public static Task CancelAsync(this RemoteGateway gateway, string name)
    {
        var request = new CancelOperationRequest { Name = name };
        return gateway.CallAsync(
            call => gateway.Operations.CancelOperationAsync(request, call).ResponseAsync,
            CancellationToken.None
        );
    }

    public static Task DeleteAsync(this RemoteGateway gateway, string name)
    {
        var request = new DeleteOperationRequest { Name = name };
        return gateway.CallAsync(
            call => gateway.Operations.DeleteOperationAsync(request, call).ResponseAsync,
            CancellationToken.None
        );
    }

    public static async Task<ProblemSpec> GetProblemAsync(this RemoteGateway gateway, string name)
    {
        var problem = await gateway.CallAsync(
            call => gateway.Designs.GetWholeProblemAsync(name, call),
            CancellationToken.None
        );
        return problem.ToModel();
    }

    public static async Task<Design> GetBestSoFarAsync(this RemoteGateway gateway, string name)
    {
        var design = await gateway.CallAsync(
            call => gateway.Designs.GetBestDesignSoFarAsync(name, call),
            CancellationToken.None
        );
        return design.ToModel();
    }

    /// <summary>Follows a job to its end, and fetches its design.</summary>
    public static async Task<Design> WaitAsync(
        this RemoteGateway gateway,
        string name,
        IProgress<Progress>? progress,
        CancellationToken stop
    )
    {
        await gateway.CallAsync(WatchAsync, stop);
        var design = await gateway.CallAsync(call => gateway.Designs.GetWholeDesignAsync(name, call), stop);
        return design.ToModel();

        async Task<Status> WatchAsync(CallOptions call)
        {
            using var watch = gateway.Designs.WatchSolve(new V1.WatchSolveRequest { Name = name }, call);
            await foreach (var state in watch.ResponseStream.ReadAllAsync(stop))
            {
                gateway.Heard();
                progress?.Report(ProgressOf(state));
            }

            return watch.GetStatus();
        }
    }

    /// <summary>
    /// For a job that this command started: an interruption cancels it, and its best design so far still comes back.
    /// </summary>
    public static async Task<Design> WaitOrCancelAsync(
        this RemoteGateway gateway,
        string name,
        IProgress<Progress>? progress,
        CancellationToken stop
    )
    {
        try
        {
            return await gateway.WaitAsync(name, progress, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            await gateway.CancelAsync(name);
            return await gateway.WaitAsync(name, progress, CancellationToken.None);
        }
    }

    public static string PhaseOf(V1.SolveMetadata state) =>
        state.WaitingFor.Length > 0 ? $"waiting for {state.WaitingFor}" : state.Phase;

    private static Progress ProgressOf(V1.SolveMetadata state) =>
        new(PhaseOf(state), state.HasBestCost ? state.BestCost : null, state.LowerBound, state.SubproblemsDone);
}
