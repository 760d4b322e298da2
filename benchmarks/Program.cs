using System.CommandLine;
using Lineweave.Benchmarks.Maps;
using Lineweave.Benchmarks.Search;
using Lineweave.Benchmarks.Service;

var root = new RootCommand("Measures Lineweave. docs/benchmarks.md has the method and the figures.")
{
    FolderBenchmark.Command(),
    InnerLoop.Command(),
    ThreadBenchmark.Command(),
    LoadBenchmark.Command(),
    LatencyBenchmark.Command(),
    GrowthBenchmark.Command(),
    ScaleBenchmark.Command(),
    FairnessBenchmark.Command(),
    LargestBenchmark.Command(),
    ChaosBenchmark.Command(),
    Meshes.Command(),
    MapBenchmark.Command(),
};

return await root.Parse(args).InvokeAsync();
