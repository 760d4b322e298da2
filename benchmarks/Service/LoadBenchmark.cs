using System.Collections.Concurrent;
using System.CommandLine;
using Lineweave.Benchmarks.Search;
using Lineweave.Core;
using Lineweave.Mapping;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

/// <summary>
/// Many small jobs at once while workers are killed. Every design must be the one that this process makes.
/// </summary>
internal static class LoadBenchmark
{
    private const int Clients = 20;
    private const int Problems = 10;
    private const int MemoryReadings = 10;

    public static Command Command()
    {
        var jobs = new Option<int>("--jobs") { DefaultValueFactory = _ => 500 };
        var pause = new Option<int>("--kill-every")
        {
            Description = "Seconds between kills; 0 for none.",
            DefaultValueFactory = _ => 3,
        };
        var command = new Command(
            "load",
            $"Send small jobs from {Clients} clients through a real cluster, killing a worker every few seconds."
        )
        {
            jobs,
            pause,
        };
        command.SetAction((parsed, _) => RunAsync(parsed.GetValue(jobs), TimeSpan.FromSeconds(parsed.GetValue(pause))));
        return command;
    }

    private static async Task<int> RunAsync(int jobs, TimeSpan pause)
    {
        var problems = Enumerable
            .Range(0, Problems)
            .Select(i => Meshes.Of(nodeCount: 12, demandCount: 20 + i))
            .ToList();
        var expected = problems.ConvertAll(problem => Designer.Solve(Problem.From(problem)).ToMessage());
        await using var servers = new Servers();
        await servers.StartAsync();
        await using var cluster = await servers.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        ServiceProcess[] workers =
        [
            .. await cluster.StartRoutingWorkersAsync(count: 2, slots: 2),
            .. await cluster.StartDecompositionWorkersAsync(count: 2, slots: 2),
        ];

        var answers = new ConcurrentBag<Answer>();
        var megabytes = new ConcurrentQueue<long>();
        var jobsPerReading = Math.Max(1, jobs / MemoryReadings);
        var before = ReadProcessorSeconds();
        var load = Timings.OfAsync(SendAllAsync);
        var kills = await KillInTurnAsync(workers, pause, until: load);
        var (right, seconds) = await load;
        var after = ReadProcessorSeconds();

        var times = answers.Select(answer => answer.Seconds).ToList();
        var subproblems = answers.Sum(answer => answer.Subproblems);
        Console.WriteLine(
            $"{right} of {jobs} designs right, with {kills} workers killed. {jobs / seconds:0.0} jobs a second; "
                + $"p50 {times.Percentile(50):0.00} s, p99 {times.Percentile(99):0.00} s."
        );
        Console.WriteLine($"Gateway memory along the run, MB: {string.Join(' ', megabytes)}");
        Console.WriteLine(
            $"Processor time for each of {subproblems} subproblems: "
                + $"gateway {MillisecondsEach(after.Gateway - before.Gateway):0.00} ms, "
                + $"broker {MillisecondsEach(after.Broker - before.Broker):0.00} ms, "
                + $"store {MillisecondsEach(after.Store - before.Store):0.00} ms."
        );
        return right == jobs ? 0 : 1;

        async Task<int> SendAllAsync()
        {
            await Parallel.ForAsync(0, jobs, new ParallelOptions { MaxDegreeOfParallelism = Clients }, SendAsync);
            return answers.Count(answer => answer.IsRight);
        }

        async ValueTask SendAsync(int job, CancellationToken stop)
        {
            var request = new V1.SolveRequest { Problem = problems[job % Problems].ToMessage() };
            var (ended, jobSeconds) = await Timings.OfAsync(async () =>
            {
                var started = await gateway.Client.StartSolveAsync(request, cancellationToken: stop);
                return await gateway.Operations.WaitOperationAsync(
                    new() { Name = started.Name },
                    cancellationToken: stop
                );
            });
            var design = ended.Response?.Unpack<V1.SolveResponse>().Design;
            var metadata = ended.Metadata.Unpack<V1.SolveMetadata>();
            answers.Add(
                new Answer(jobSeconds, IsRight: expected[job % Problems].Equals(design), metadata.SubproblemsDone)
            );
            if ((job + 1) % jobsPerReading == 0)
            {
                megabytes.Enqueue(gateway.Process.Usage.Bytes >> 20);
            }
        }

        ProcessorSeconds ReadProcessorSeconds() =>
            new(
                Gateway: gateway.Process.Usage.Processor.TotalSeconds,
                Broker: Timings.ProcessorSecondsOfFamily(servers.Broker.ProcessId),
                Store: Timings.ProcessorSecondsOfFamily(servers.Database.ProcessId)
            );

        double MillisecondsEach(double totalSeconds) => 1_000 * totalSeconds / subproblems;
    }

    private static async Task<int> KillInTurnAsync(ServiceProcess[] workers, TimeSpan pause, Task until)
    {
        var kills = 0;
        while (pause > TimeSpan.Zero && await Task.WhenAny(until, Task.Delay(pause)) != until)
        {
            await workers[kills % workers.Length].RestartAsync();
            kills++;
        }

        return kills;
    }

    private sealed record Answer(double Seconds, bool IsRight, long Subproblems);

    private sealed record ProcessorSeconds(double Gateway, double Broker, double Store);
}
