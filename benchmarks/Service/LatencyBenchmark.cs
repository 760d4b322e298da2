using System.CommandLine;
using Lineweave.Benchmarks.Search;
using Lineweave.Core;
using Lineweave.Mapping;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

internal static class LatencyBenchmark
{
    private const int Calls = 200;

    public static Command Command()
    {
        var command = new Command("latency", "Time a 12-node problem with given routes through a warm cluster.");
        command.SetAction((_, _) => RunAsync());
        return command;
    }

    private static async Task RunAsync()
    {
        var free = Meshes.Of(12, 66);
        var routes = Designer
            .Solve(Problem.From(free), new SolveOptions { Algorithm = Algorithm.ShortestPath })
            .Routes.ToDictionary(route => route.Demand);
        var routed = free with
        {
            Demands =
            [
                .. free.Demands.Select(demand =>
                    demand with
                    {
                        Route = [.. routes[demand.Id].Sections.SelectMany(section => section.Links)],
                    }
                ),
            ],
        };

        await using var servers = new Servers();
        await servers.StartAsync();
        await using var cluster = await servers.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(
            cluster.StartRoutingWorkersAsync(slots: 2),
            cluster.StartDecompositionWorkersAsync(slots: 2)
        );

        var remote = await WarmTimesAsync(async () =>
            (await gateway.Client.SolveAsync(new V1.SolveRequest { Problem = routed.ToMessage() })).Design.Cost
        );
        var local = await WarmTimesAsync(() => Task.FromResult(Designer.Solve(Problem.From(routed)).Cost));
        Console.WriteLine(
            $"Over RabbitMQ: p50 {1_000 * remote.Percentile(50):0.0} ms, p99 {1_000 * remote.Percentile(99):0.0} ms. In this process: p50 {1_000 * local.Percentile(50):0.0} ms."
        );
    }

    private static async Task<List<double>> WarmTimesAsync(Func<Task<long>> solve)
    {
        var times = new List<double>();
        while (times.Count < 2 * Calls)
        {
            times.Add((await Timings.OfAsync(solve)).Seconds);
        }

        return times[Calls..];
    }
}
