using Lineweave.Core;
using Lineweave.Hosting.Parcels;
using Lineweave.Hosting.Workers;
using Lineweave.Queue.V1;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Hosting.Bus;

/// <summary>Connects a process to the bus.</summary>
public static class BusSetup
{
    /// <summary>How many results a gateway handles at once. Each waits mostly for the store.</summary>
    private const int ResultsAtOnce = 32;

    /// <summary>Provides <see cref="IWorkSender"/>, and starts taking messages.</summary>
    /// <param name="builder">The service.</param>
    /// <param name="settings">Which broker, and how many slots.</param>
    /// <param name="workers">The kinds of subproblem that this process solves.</param>
    /// <param name="takesResults">Whether results go to this process's <see cref="IWorkResultHandler"/>.</param>
    public static void AddBus(
        this WebApplicationBuilder builder,
        HostSettings settings,
        IReadOnlyList<WorkerKind> workers,
        bool takesResults = false
    )
    {
        builder.Services.AddSingleton<IWorkSender, WorkSender>();
        builder.Services.AddParcels();
        builder.Services.Configure<MassTransitHostOptions>(host =>
        {
            // A service starts without its broker.
            host.WaitUntilStarted = settings.Broker is null;
            host.ConsumerStopTimeout = settings.DrainTime;
        });
        builder.Services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            TransportFor(settings, takesResults).Use(bus, AddReceivers);
        });

        builder.Services.AddBrokerConnection(settings);

        // Hosted services stop in reverse order: first those that send, then their open sends, and then the bus.
        builder.Services.AddSingleton<OpenSends>();
        builder.Services.AddHostedService(provider => provider.GetRequiredService<OpenSends>());
        if (workers.Count > 0)
        {
            builder.Services.AddSingleton<WorkReceiver>().AddWorker(workers);
        }

        if (takesResults)
        {
            builder.Services.AddSingleton<ResultReceiver>();
        }

        void AddReceivers(IServiceProvider services, Receive receive)
        {
            receive(Queues.OwnNotices, queue => TakeNotices(queue, services));
            receive(Queues.OwnParcels, queue => TakeParcelPost(queue, services));
            foreach (var kind in workers)
            {
                receive(Queues.For(kind), queue => TakeWork(queue, kind, services, settings.Slots));
            }

            if (takesResults)
            {
                receive(Queues.Results, queue => TakeResults<WorkResult>(queue, services, result => result));
                receive(Queues.DeadLetters, queue => TakeResults<WorkItem>(queue, services, FailureOfDeadLetter));
            }
        }
    }

    private static Transport TransportFor(HostSettings settings, bool isGateway) =>
        settings.Broker is null ? new InMemoryTransport() : new RabbitMqTransport(settings, isGateway);

    private static WorkResult FailureOfDeadLetter(WorkItem item) =>
        new()
        {
            Key = item.Key,
            Attempt = item.Attempt,
            Failure = DeadLetter.Failure,
        };

    private static void TakeNotices(IReceiveEndpointConfigurator queue, IServiceProvider services) =>
        queue.Handler<Notice>(delivery =>
        {
            foreach (var handler in services.GetServices<INoticeHandler>())
            {
                handler.Handle(delivery.Message);
            }

            return Task.CompletedTask;
        });

    private static void TakeParcelPost(IReceiveEndpointConfigurator queue, IServiceProvider services) =>
        queue.Handler<ParcelPost>(delivery =>
        {
            if (delivery.Message.Request is { } request)
            {
                return services.GetRequiredService<ParcelServer>().AnswerAsync(request, delivery.CancellationToken);
            }

            if (delivery.Message.Part is { } part)
            {
                services.GetRequiredService<ParcelFetcher>().Take(part);
            }

            return Task.CompletedTask;
        });

    private static void TakeWork(
        IReceiveEndpointConfigurator queue,
        WorkerKind kind,
        IServiceProvider services,
        int slots
    )
    {
        // Any more would wait here while another worker is idle.
        queue.PrefetchCount = slots;
        queue.ConcurrentMessageLimit = slots;
        queue.Handler<WorkItem>(async delivery =>
        {
            var receiver = services.GetRequiredService<WorkReceiver>();
            var result = await receiver.AnswerAsync(kind, delivery.Message, delivery.CancellationToken);
            await delivery.Publish(result, delivery.CancellationToken);
        });
    }

    private static void TakeResults<T>(
        IReceiveEndpointConfigurator queue,
        IServiceProvider services,
        Func<T, WorkResult> resultOf
    )
        where T : class
    {
        queue.PrefetchCount = ResultsAtOnce;
        queue.ConcurrentMessageLimit = ResultsAtOnce;

        queue.Handler<T>(delivery =>
            services
                .GetRequiredService<ResultReceiver>()
                .TakeAsync(resultOf(delivery.Message), delivery.CancellationToken)
        );
    }
}
