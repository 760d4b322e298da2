using System.CommandLine;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Lineweave.Core;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Benchmarks.Search;

/// <summary>One step of the search, beside what it would cost to route every demand again.</summary>
[MemoryDiagnoser]
public class InnerLoop
{
    private const int Moves = 100;

    private Instance instance = null!;
    private Annealer annealer = null!;
    private Joins settled = null!;
    private double temperature;

    [Params(50, 200, 1000)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void Settle()
    {
        instance = Problem.From(Meshes.Of(Nodes, 20 * Nodes)).Instance;
        annealer = Annealer.From(instance, instance.InstalledJoins(), new Dice(1));
        annealer.Run(temperature: 0, 2 * annealer.MovesPerSweep);
        temperature = 0.05 * annealer.BestCost / Nodes;
        annealer.Run(temperature, 2 * annealer.MovesPerSweep);
        settled = annealer.Best.Joins;
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Moves)]
    public long Move() => annealer.Run(temperature, Moves);

    [Benchmark]
    public long RouteAgain() => Score.Of(instance, settled, InducedRoutes.For(instance, settled)).Cost;

    internal static Command Command()
    {
        var command = new Command("inner-loop", "Time one move of the search with BenchmarkDotNet.");
        var config = DefaultConfig
            .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
        command.SetAction(_ => BenchmarkRunner.Run<InnerLoop>(config));
        return command;
    }
}
