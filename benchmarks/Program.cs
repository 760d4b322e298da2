using System.CommandLine;
using Lineweave.Benchmarks.Search;

var root = new RootCommand("Measures Lineweave. docs/benchmarks.md has the method and the figures.")
{
    FolderBenchmark.Command(),
    InnerLoop.Command(),
    ThreadBenchmark.Command(),
    Meshes.Command(),
};

return await root.Parse(args).InvokeAsync();
