using System.CommandLine;
using Grpc.Core;
using Lineweave.Benchmarks.Search;
using Lineweave.Mapping;
using Lineweave.Processes;
using Lineweave.V1;

namespace Lineweave.Benchmarks.Service;

/// <summary>The largest problem allowed, through a real cluster and to a client that keeps gRPC's defaults.</summary>
internal static class LargestBenchmark
{
    private const double BytesPerMegabyte = 1e6;

    public static Command Command()
    {
        var nodes = Options.Number("--nodes", 5_000, "Nodes of the mesh.", least: 2);
        var demands = Options.Number("--demands", 250_000, "Demands of the mesh.");
        var against = Options.Against("Another built checkout, whose services also design the mesh.");
        var command = new Command("largest", "Design a mesh through a real cluster, and count the broker's bytes.")
        {
            nodes,
            demands,
            against,
        };
        command.SetAction(
            (parsed, _) =>
                RunAsync(parsed.GetValue(nodes), parsed.GetValue(demands), parsed.GetValue(against)?.FullName)
        );
        return command;
    }

    private static async Task<int> RunAsync(int nodes, int demands, string? against)
    {
        var mesh = Meshes.Of(nodes, demands);
        var request = new SolveRequest { Problem = mesh.ToMessage() };
        var (local, localSeconds) = await Timings.OfAsync(() =>
            Task.FromResult(Core.Designer.Solve(Core.Problem.From(mesh)).ToMessage())
        );
        Console.WriteLine(
            $"In this process: {localSeconds:0.0} s, cost {local.Cost}. The request is "
                + $"{Megabytes(request.CalculateSize())} and the design {Megabytes(local.CalculateSize())}."
        );

        await using var servers = new Servers();
        await servers.StartAsync();
        var isSame = await SolveOnClusterAsync(servers, checkout: null, request, local);
        if (against is not null)
        {
            await SolveOnClusterAsync(servers, against, request, local);
        }

        return isSame ? 0 : 1;
    }

    /// <returns>Whether the cluster gave the local design.</returns>
    private static async Task<bool> SolveOnClusterAsync(
        Servers servers,
        string? checkout,
        SolveRequest request,
        Design local
    )
    {
        var broker = await servers.Broker.AddVirtualHostAsync();
        var database = await servers.Database.AddDatabaseAsync();
        using var relay = new CountingRelay(broker.Port);
        var relayed = new UriBuilder(broker) { Port = relay.Port }.Uri;
        await using var cluster = new Cluster(relayed, database) { Checkout = checkout };
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(
            cluster.StartRoutingWorkersAsync(slots: 2),
            cluster.StartDecompositionWorkersAsync(count: 2)
        );

        var build = checkout ?? "this build";
        try
        {
            var (design, seconds) = await Timings.OfAsync(() => gateway.Client.SolveWholeAsync(request));
            var isSame = design.Equals(local);
            var verdict = isSame ? "the same design" : $"a DIFFERENT design, of cost {design.Cost}";
            Console.WriteLine(
                $"Through {build}: {seconds:0.0} s, {verdict}. For {SolverLog.Of(cluster.Services).Solves} solves, "
                    + $"{Megabytes(relay.BytesToServer)} went into the broker "
                    + $"and {Megabytes(relay.BytesFromServer)} came out."
            );
            return isSame;
        }
        catch (RpcException error)
        {
            Console.WriteLine($"Through {build}: FAILED with {error.StatusCode}. {error.Status.Detail}");
            return false;
        }
    }

    private static string Megabytes(long bytes) => $"{bytes / BytesPerMegabyte:0.00} MB";
}
