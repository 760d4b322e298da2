using System.Collections.Concurrent;
using System.Diagnostics;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

internal sealed record FaultPlan(int Seed, TimeSpan MeanPause, TimeSpan LongestFreeze);

/// <summary>
/// Breaks and mends the parts of a cluster. Workers, gateways and servers each have a seeded series of faults. The
/// three series run side by side, so their faults overlap.
/// </summary>
internal sealed class FaultMaker(FaultPlan plan, Servers servers, ServiceProcess[] gateways, ServiceProcess[] workers)
{
    /// <summary>A server's fault stops everything, so it comes less often.</summary>
    private const int ServerPauseFactor = 3;

    private const int MostStarts = 60;

    /// <summary>The longest that a killed process stays down before it is started again.</summary>
    private static readonly TimeSpan LongestOutage = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan RestartPause = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<Fault> made = new();
    private readonly ConcurrentQueue<string> troubles = new();
    private readonly Stopwatch clock = new();

    /// <summary>Services that ended by themselves or never became ready, each with the end of its log.</summary>
    public IReadOnlyCollection<string> Troubles => troubles;

    public string Tally =>
        string.Join(", ", made.CountBy(fault => fault.Name).Select(kind => $"{kind.Key} {kind.Value}").Order());

    /// <summary>How often a worker may have had to drop what it was solving.</summary>
    public int WorkersInterrupted => made.Sum(fault => fault.WorkersHit);

    /// <summary>Ends with every part running again.</summary>
    public Task RunAsync(Task until)
    {
        Fault[] ofWorkers =
        [
            new("worker killed", WorkersHit: 1, random => KillAsync(workers, random)),
            new("worker frozen", WorkersHit: 1, random => FreezeAsync(workers, random, until)),
        ];
        Fault[] ofGateways =
        [
            new("gateway killed", WorkersHit: 0, random => KillAsync(gateways, random)),
            new("gateway frozen", WorkersHit: 0, random => FreezeAsync(gateways, random, until)),
        ];
        Fault[] ofServers =
        [
            new("broker restarted", WorkersHit: workers.Length, RestartBrokerAsync),
            new("store restarted", WorkersHit: 0, RestartStoreAsync),
        ];

        var seeds = new Random(plan.Seed);
        clock.Start();
        return Task.WhenAll(
            RunSeriesAsync(ofWorkers, plan.MeanPause, new Random(seeds.Next()), until),
            RunSeriesAsync(ofGateways, plan.MeanPause, new Random(seeds.Next()), until),
            RunSeriesAsync(ofServers, ServerPauseFactor * plan.MeanPause, new Random(seeds.Next()), until)
        );
    }

    /// <summary>Deals the faults like a deck of cards, so that even a short run meets every kind.</summary>
    private async Task RunSeriesAsync(Fault[] deck, TimeSpan meanPause, Random random, Task until)
    {
        while (true)
        {
            random.Shuffle(deck);
            foreach (var fault in deck)
            {
                await Task.WhenAny(until, Task.Delay(2 * random.NextDouble() * meanPause));
                if (until.IsCompleted)
                {
                    return;
                }

                made.Enqueue(fault);
                await Console.Error.WriteLineAsync($"{clock.Elapsed.TotalSeconds:0.0} s: {fault.Name}");
                await fault.BreakAndMend(random);
            }
        }
    }

    private async Task KillAsync(ServiceProcess[] services, Random random)
    {
        var service = services[random.Next(services.Length)];
        await ReviveIfDeadAsync(service);
        await service.Process.KillAsync();
        await Task.Delay(random.NextDouble() * LongestOutage);
        await RestartAsync(service);
    }

    private async Task ReviveIfDeadAsync(ServiceProcess service)
    {
        if (service.Process.HasExited)
        {
            troubles.Enqueue($"A service ended by itself: {service.Process}");
            await RestartAsync(service);
        }
    }

    private async Task RestartAsync(ServiceProcess service)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await service.RestartAsync();
                return;
            }
            catch (InvalidOperationException) when (attempt < MostStarts)
            {
                // A gateway that starts while the store is away ends at once. An orchestrator would try again too.
                await Task.Delay(RestartPause);
            }
            catch (TimeoutException error)
            {
                troubles.Enqueue($"A service did not recover. {error.Message}");
                return;
            }
        }
    }

    private async Task FreezeAsync(ServiceProcess[] services, Random random, Task until)
    {
        var service = services[random.Next(services.Length)];
        await ReviveIfDeadAsync(service);
        var process = service.Process;
        await process.SignalAsync("STOP");
        await Task.WhenAny(until, Task.Delay(random.NextDouble() * plan.LongestFreeze));
        await process.SignalAsync("CONT");
    }

    private async Task RestartBrokerAsync(Random random)
    {
        await servers.Broker.KillAsync();
        await Task.Delay(random.NextDouble() * LongestOutage);
        await servers.Broker.StartAsync();
    }

    private async Task RestartStoreAsync(Random random)
    {
        await servers.Database.KillAsync();
        await Task.Delay(random.NextDouble() * LongestOutage);
        await servers.Database.StartAsync();
    }

    private sealed record Fault(string Name, int WorkersHit, Func<Random, Task> BreakAndMend);
}
