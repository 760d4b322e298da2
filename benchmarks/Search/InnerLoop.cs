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
    private const int DemandsPerNode = 20;

    /// <summary>Sweeps run cold and then warm before timing, so that moves are timed on a settled design.</summary>
    private const int SettlingSweeps = 2;

    /// <summary>The temperature of the timed moves, as a share of the cost for each node.</summary>
    private const double TemperatureShare = 0.05;

    private Instance instance = null!;
    private Annealer annealer = null!;
    private Joins settled = null!;
    private double temperature;

    [Params(50, 200, 1000)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void Settle()
    {
        instance = Problem.From(Meshes.Of(Nodes, DemandsPerNode * Nodes)).Instance;
        annealer = Annealer.From(instance, instance.InstalledJoins(), new Dice(1));
        annealer.Run(temperature: 0, SettlingSweeps * annealer.MovesPerSweep);
        temperature = TemperatureShare * annealer.BestCost / Nodes;
        annealer.Run(temperature, SettlingSweeps * annealer.MovesPerSweep);
        settled = annealer.Best.Joins;
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Moves)]
    public long Move() => annealer.Run(temperature, Moves);

    [Benchmark]
    public long RouteAgain() => Score.Of(instance, settled, InducedRoutes.For(instance, settled)).Cost;

    internal static Command Command()
    {
        var command = new Command("inner-loop", "Time one move of the search with BenchmarkDotNet.");
        var job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
        command.SetAction(_ => BenchmarkRunner.Run<InnerLoop>(config));
        return command;
    }
}
