using System.CommandLine;
using Lineweave.Benchmarks.Search;
using Lineweave.Core;
using Lineweave.Mapping;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

internal static class ScaleBenchmark
{
    public static Command Command()
    {
        var effort = new Option<int>("--effort") { DefaultValueFactory = _ => 110 };
        var command = new Command("scale", "Time the same search on two threads, on one single-slot worker and on two.")
        {
            effort,
        };
        command.SetAction((parsed, _) => RunAsync(parsed.GetValue(effort)));
        return command;
    }

    private static async Task<int> RunAsync(int effort)
    {
        var problem = Meshes.Of(nodeCount: 80, demandCount: 800);
        var threads = await WarmAsync(effort, options =>
            Task.FromResult(Designer.Solve(Problem.From(problem), options, threads: 2).ToMessage())
        );

        await using var servers = new Servers();
        await servers.StartAsync();
        await using var cluster = await servers.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await cluster.StartRoutingWorkersAsync();
        await cluster.StartDecompositionWorkersAsync();
        var one = await WarmAsync(effort, SolveOnClusterAsync);
        await cluster.StartDecompositionWorkersAsync();
        var two = await WarmAsync(effort, SolveOnClusterAsync);

        var isSame = one.Design.Equals(threads.Design) && two.Design.Equals(threads.Design);
        var verdict = isSame ? "the same design" : "DIFFERENT designs";
        Console.WriteLine(
            $"2 threads {threads.Seconds:0.0} s, 1 worker {one.Seconds:0.0} s, "
                + $"2 workers {two.Seconds:0.0} s; {verdict}."
        );
        Console.WriteLine(
            $"Two workers are {one.Seconds / two.Seconds:0.00} times as fast as one, "
                + $"and take {two.Seconds / threads.Seconds:0.00} times as long as two threads."
        );
        return isSame ? 0 : 1;

        async Task<V1.Design> SolveOnClusterAsync(SolveOptions options)
        {
            var request = new V1.SolveRequest { Problem = problem.ToMessage(), Options = options.ToMessage() };
            var response = await gateway.Client.SolveAsync(request);
            return response.Design;
        }
    }

    /// <summary>A short run first pays for compiling.</summary>
    private static async Task<(V1.Design Design, double Seconds)> WarmAsync(
        int effort,
        Func<SolveOptions, Task<V1.Design>> solve
    )
    {
        await solve(new SolveOptions { Algorithm = Algorithm.Search, Effort = 2 });
        return await Timings.OfAsync(() => solve(new SolveOptions { Algorithm = Algorithm.Search, Effort = effort }));
    }
}
