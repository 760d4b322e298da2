using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.Hosting.Parcels;

namespace Lineweave.Gateway.Jobs;

/// <summary>Puts together the store, and what runs jobs on it.</summary>
internal static class JobServices
{
    public static IServiceCollection AddStore(this IServiceCollection services, GatewaySettings settings) =>
        services
            .AddSingleton(_ => DatabaseFor(settings))
            .AddHostedService<Migrations>()
            .AddSingleton<JobStore>()
            .AddSingleton<Outbox>()
            .AddSingleton<DesignStore>();

    public static IServiceCollection AddJobs(this IServiceCollection services, GatewaySettings settings) =>
        services
            .AddSingleton(settings)
            .AddSingleton<Planners>()
            .AddSingleton<Hearing>()
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<Hearing>())
            .AddSingleton<LostWork>()
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<LostWork>())
            .AddSingleton<WorkerCensus>()
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<WorkerCensus>())
            .AddSingleton<Backlog>()
            .AddSingleton<JobSignals>()
            .AddSingleton<JobEndings>()
            .AddSingleton<IParcelSource, StoredParcels>()
            .AddSingleton<Dispatcher>()
            .AddSingleton<Resender>()
            .AddSingleton<Scheduler>()
            .AddSingleton<Finisher>()
            .AddSingleton<JobRunner>()
            .AddSingleton<JobStarter>()
            .AddSingleton<JobWatcher>()
            .AddSingleton<IWorkResultHandler, Collector>()
            .AddSingleton<BackgroundTasks>()
            .AddHostedService(provider => provider.GetRequiredService<BackgroundTasks>())
            .AddHostedService<Sweeper>()
            .AddHostedService(provider => provider.GetRequiredService<Scheduler>());

    private static Database DatabaseFor(GatewaySettings settings) =>
        settings.Database is { } postgres ? new PostgresDatabase(postgres) : new SqliteDatabase(settings.DataDirectory);
}
