using System.CommandLine;
using Google.Protobuf;
using Lineweave.Benchmarks.Search;
using Lineweave.Core;
using Lineweave.Mapping;
using Lineweave.Processes;
using Lineweave.V1;

namespace Lineweave.Benchmarks.Service;

/// <summary>What a management system mostly asks: where does one more demand go, with all else live?</summary>
internal static class GrowthBenchmark
{
    public static Command Command()
    {
        var file = new Argument<FileInfo>("FILE")
        {
            Description = "A problem in JSON. Left out, a mesh of 75 nodes.",
            Arity = ArgumentArity.ZeroOrOne,
        }.AcceptExistingOnly();
        var calls = Options.Number("--calls", 200, "Timed calls of each kind. As many again come first, to warm up.");
        var command = new Command("growth", "Time one new demand in a live network, against latency's small call.")
        {
            file,
            calls,
        };
        command.SetAction((parsed, _) => RunAsync(parsed.GetValue(file), parsed.GetValue(calls)));
        return command;
    }

    private static async Task<int> RunAsync(FileInfo? file, int calls)
    {
        ProblemSpec network;
        try
        {
            network = InService(file is null ? Meshes.Of(nodeCount: 75, demandCount: 270) : Read(file));
        }
        catch (Exception error)
            when (error is InvalidJsonException or InvalidProtocolBufferException or InvalidInputException)
        {
            await Console.Error.WriteLineAsync($"{file} is not a valid problem in JSON: {error.Message}");
            return 1;
        }

        Console.WriteLine($"{network.Name}: {network.Nodes.Count} nodes, {network.LiveRoutes.Count} live routes.");
        await using var servers = new Servers();
        await servers.StartAsync();
        await using var cluster = await servers.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(
            cluster.StartRoutingWorkersAsync(slots: 2),
            cluster.StartDecompositionWorkersAsync(slots: 2)
        );

        var turns = await TakeTurnsAsync(gateway.Client, network, 2 * calls);
        Print(turns[calls..]);
        return 0;
    }

    private static ProblemSpec Read(FileInfo file) =>
        V1.Problem.Parser.ParseJson(File.ReadAllText(file.FullName)).ToModel();

    /// <summary>The problem as built. Unserved units are dropped, so that only the added demand is new.</summary>
    private static ProblemSpec InService(ProblemSpec problem)
    {
        var design = Designer.Solve(Core.Problem.From(problem));
        var routesOf = design.Routes.ToLookup(route => route.Demand);
        var carried =
            from demand in problem.Demands
            where routesOf.Contains(demand.Id)
            select demand with
            {
                Units = routesOf[demand.Id].Sum(route => route.Units),
            };
        return problem with
        {
            Demands = [.. carried],
            LineSystems = design.LineSystems,
            LiveRoutes = design.Routes,
            FreedRoutes = [],
        };
    }

    /// <summary>The two calls alternate, so that a busy spell of the machine slows both.</summary>
    private static async Task<List<Turn>> TakeTurnsAsync(
        DesignService.DesignServiceClient client,
        ProblemSpec network,
        int count
    )
    {
        var random = new Random(1);
        var small = new SolveRequest { Problem = LatencyBenchmark.SmallProblem().ToMessage() };
        var turns = new List<Turn>();
        while (turns.Count < count)
        {
            var grown = new SolveRequest { Problem = WithOneMoreDemand(network, random).ToMessage() };
            var smallCall = await Timings.OfAsync(() => client.SolveWholeAsync(small));
            var growthCall = await Timings.OfAsync(() => client.SolveWholeAsync(grown));
            var design = growthCall.Result;
            if (design.Routes.Count(route => route.Live) != network.LiveRoutes.Count)
            {
                throw new InvalidOperationException("A design does not have all the live routes.");
            }

            turns.Add(new Turn(1_000 * smallCall.Seconds, 1_000 * growthCall.Seconds, design.Unserved.Count == 0));
        }

        return turns;
    }

    private static ProblemSpec WithOneMoreDemand(ProblemSpec network, Random random)
    {
        var sites = network.Nodes.Select(node => node.Id).ToArray();
        random.Shuffle(sites);
        var added = new Core.Demand("added by the benchmark", sites[0], sites[1]);
        return network with { Demands = [.. network.Demands, added] };
    }

    private static void Print(List<Turn> turns)
    {
        var small = turns.ConvertAll(turn => turn.SmallMs).Percentile(50);
        var growth = turns.ConvertAll(turn => turn.GrowthMs).Percentile(50);
        Console.WriteLine($"One more demand: p50 {growth:0.0} ms. The small call: p50 {small:0.0} ms.");
        Console.WriteLine($"Ratio: {growth / small:0.00}.");
        Console.WriteLine($"{turns.Count(turn => turn.WasCarried)} of {turns.Count} added demands were carried.");
    }

    private sealed record Turn(double SmallMs, double GrowthMs, bool WasCarried);
}
