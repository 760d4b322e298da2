using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;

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
            .AddSingleton<WorkerCensus>()
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<WorkerCensus>())
            .AddSingleton<Backlog>()
            .AddSingleton<JobSignals>()
            .AddSingleton<JobEndings>()
            .AddWorkItems()
            .AddSingleton<Dispatcher>()
            .AddSingleton<Finisher>()
            .AddSingleton<JobRunner>()
            .AddSingleton<JobStarter>()
            .AddSingleton<JobWatcher>()
            .AddSingleton<IWorkResultHandler, Collector>()
            .AddSingleton<BackgroundTasks>()
            .AddHostedService(provider => provider.GetRequiredService<BackgroundTasks>())
            .AddHostedService<Sweeper>();

    private static Database DatabaseFor(GatewaySettings settings) =>
        settings.Database is { } postgres ? new PostgresDatabase(postgres) : new SqliteDatabase(settings.DataDirectory);
}
