using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Api;

/// <summary>Puts together what shows jobs to their owners.</summary>
internal static class ViewServices
{
    public static IServiceCollection AddViews(this IServiceCollection services) =>
        services
            .AddSingleton<JobViews>()
            .AddSingleton<SnapshotStore>()
            .AddSingleton<BestSoFar>()
            .AddSingleton<WaitingCalls>();
}
