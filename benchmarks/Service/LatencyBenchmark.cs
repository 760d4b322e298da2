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

    /// <summary>The small call, against which other benchmarks measure theirs.</summary>
    public static ProblemSpec SmallProblem() => WithShortestRoutes(Meshes.Of(nodeCount: 12, demandCount: 66));

    private static async Task RunAsync()
    {
        var routed = SmallProblem();

        await using var servers = new Servers();
        await servers.StartAsync();
        await using var cluster = await servers.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(
            cluster.StartRoutingWorkersAsync(slots: 2),
            cluster.StartDecompositionWorkersAsync(slots: 2)
        );

        var remote = await WarmMillisecondsAsync(async () =>
        {
            var response = await gateway.Client.SolveAsync(new V1.SolveRequest { Problem = routed.ToMessage() });
            return response.Design.Cost;
        });
        var local = await WarmMillisecondsAsync(() => Task.FromResult(Designer.Solve(Problem.From(routed)).Cost));
        Console.WriteLine(
            $"Over RabbitMQ: p50 {remote.Percentile(50):0.0} ms, p99 {remote.Percentile(99):0.0} ms. "
                + $"In this process: p50 {local.Percentile(50):0.0} ms."
        );
    }

    private static ProblemSpec WithShortestRoutes(ProblemSpec problem)
    {
        var design = Designer.Solve(Problem.From(problem), new SolveOptions { Algorithm = Algorithm.ShortestPath });
        var linksOf = design.Routes.ToDictionary(
            route => route.Demand,
            route => route.Sections.SelectMany(section => section.Links).ToList()
        );
        var routed = problem.Demands.Select(demand => demand with { Route = linksOf[demand.Id] });
        return problem with { Demands = [.. routed] };
    }

    /// <summary>As many calls again come first, to warm up, and are not counted.</summary>
    private static async Task<List<double>> WarmMillisecondsAsync(Func<Task<long>> solve)
    {
        var times = new List<double>();
        while (times.Count < 2 * Calls)
        {
            var call = await Timings.OfAsync(solve);
            times.Add(1_000 * call.Seconds);
        }

        return times[Calls..];
    }
}
