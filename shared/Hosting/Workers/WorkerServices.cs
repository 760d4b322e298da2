using Lineweave.Core;
using Lineweave.Hosting.Bus;
using Lineweave.Mapping;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Hosting.Workers;

/// <summary>Puts a worker together.</summary>
internal static class WorkerServices
{
    public static void AddWorker(this IServiceCollection services, IReadOnlyList<WorkerKind> kinds) =>
        services
            .AddSingleton<WorkSolver>()
            .AddSingleton<SolveSubproblem>(provider => provider.GetRequiredService<WorkSolver>().Solve)
            .AddSingleton<StoppedJobs>()
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<StoppedJobs>())
            .AddSingleton<WorkInHand>()
            .AddSingleton<Worker>()
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<Heartbeat>(provider, kinds))
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<Heartbeat>())
            .AddHostedService(provider => provider.GetRequiredService<Heartbeat>());
}
