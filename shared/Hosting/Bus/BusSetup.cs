using Lineweave.Core;
using Lineweave.Hosting.Workers;
using Lineweave.Mapping;
using Lineweave.Queue.V1;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Hosting.Bus;

/// <summary>Connects a process to the bus.</summary>
public static class BusSetup
{
    private const int ResultsAtOnce = 32;

    /// <summary>Provides <see cref="IWorkSender"/>, and starts taking messages.</summary>
    /// <param name="builder">The service.</param>
    /// <param name="settings">Which broker, and how many slots.</param>
    /// <param name="workers">The kinds of subproblem that this process solves.</param>
    /// <param name="takesResults">Whether results go to this process's <see cref="IWorkResultHandler"/>.</param>
    public static void AddBus(
        this WebApplicationBuilder builder, HostSettings settings, IReadOnlyList<WorkerKind> workers, bool takesResults = false)
    {
        builder.Services.AddSingleton<IWorkSender, WorkSender>();
        builder.Services.AddSingleton<WorkSolver>();
        builder.Services.AddSingleton<SolveSubproblem>(services => services.GetRequiredService<WorkSolver>().Solve);
        builder.Services.AddSingleton<Worker>();
        builder.Services.Configure<MassTransitHostOptions>(host =>
        {
            // A service starts without its broker and reports itself not ready.
            host.WaitUntilStarted = settings.Broker is null;
            host.ConsumerStopTimeout = settings.DrainTime;
        });
        builder.Services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            Transport transport = settings.Broker is { } broker ? new RabbitMqTransport(broker) : new InMemoryTransport();
            transport.Use(bus, (services, receive) =>
            {
                foreach (var kind in workers)
                {
                    receive(Queues.For(kind), queue => TakeWork(queue, services.GetRequiredService<Worker>(), settings.Slots));
                }

                if (takesResults)
                {
                    receive(Queues.Results, queue => TakeResults(queue, services));
                }
            });
        });
    }

    private static void TakeWork(IReceiveEndpointConfigurator queue, Worker worker, int slots)
    {
        // Any more would wait here while another worker is idle.
        queue.PrefetchCount = slots;
        queue.ConcurrentMessageLimit = slots;
        queue.Handler<WorkItem>(async delivery =>
        {
            var result = await worker.SolveAsync(delivery.Message, delivery.CancellationToken);
            await delivery.Publish(result, delivery.CancellationToken);
        });
    }

    private static void TakeResults(IReceiveEndpointConfigurator queue, IServiceProvider services)
    {
        queue.PrefetchCount = ResultsAtOnce;
        queue.ConcurrentMessageLimit = ResultsAtOnce;
        // If the store stays away for longer, the subproblem becomes overdue and is sent again.
        queue.UseMessageRetry(retry => retry.Intervals(100, 1_000, 5_000));
        queue.Handler<WorkResult>(delivery =>
            services.GetRequiredService<IWorkResultHandler>().HandleAsync(delivery.Message, delivery.CancellationToken));
    }
}
