using System.CommandLine;
using System.Diagnostics;
using Lineweave.Core;

namespace Lineweave.Benchmarks.Search;

internal static class ThreadBenchmark
{
    public static Command Command()
    {
        var command = new Command("threads", "Time the same search on one thread and on two.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var problem = Problem.From(Meshes.Of(nodeCount: 80, demandCount: 800));
        var options = new SolveOptions { Algorithm = Algorithm.Search, Effort = 25 };

        // The first run pays for compiling.
        Time(problem, options with { Effort = 2 }, threads: 2);
        var one = Time(problem, options, threads: 1);
        var two = Time(problem, options, threads: 2);
        Console.WriteLine(
            $"1 thread: {one.Seconds:0.00} s, cost {one.Cost}. "
                + $"2 threads: {two.Seconds:0.00} s, cost {two.Cost}. "
                + $"Ratio {one.Seconds / two.Seconds:0.00}."
        );
    }

    private static (double Seconds, long Cost) Time(Problem problem, SolveOptions options, int threads)
    {
        var watch = Stopwatch.StartNew();
        var cost = Designer.Solve(problem, options, threads).Cost;
        return (watch.Elapsed.TotalSeconds, cost);
    }
}
