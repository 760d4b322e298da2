using System.Collections.Concurrent;
using System.CommandLine;
using Lineweave.Benchmarks.Search;
using Lineweave.Core;
using Lineweave.Mapping;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

/// <summary>Many small jobs at once while workers are killed. Every design must be the one that this process makes.</summary>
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
        var problems = Enumerable.Range(0, Problems).Select(i => Meshes.Of(12, 20 + i)).ToList();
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

        var (answers, megabytes, before) = (
            new ConcurrentBag<(double Seconds, bool IsRight, long Subproblems)>(),
            new ConcurrentQueue<long>(),
            ProcessorSeconds()
        );
        var load = Timings.OfAsync(async () =>
        {
            await Parallel.ForAsync(
                0,
                jobs,
                new ParallelOptions { MaxDegreeOfParallelism = Clients },
                async (job, stop) =>
                {
                    var request = new V1.SolveRequest { Problem = problems[job % Problems].ToMessage() };
                    var (ended, seconds) = await Timings.OfAsync(async () =>
                        await gateway.Operations.WaitOperationAsync(
                            new()
                            {
                                Name = (await gateway.Client.StartSolveAsync(request, cancellationToken: stop)).Name,
                            },
                            cancellationToken: stop
                        )
                    );
                    answers.Add(
                        (
                            seconds,
                            expected[job % Problems].Equals(ended.Response?.Unpack<V1.SolveResponse>().Design),
                            ended.Metadata.Unpack<V1.SolveMetadata>().SubproblemsDone
                        )
                    );
                    if ((job + 1) % Math.Max(1, jobs / MemoryReadings) == 0)
                    {
                        megabytes.Enqueue(gateway.Process.Usage.Bytes >> 20);
                    }
                }
            );
            return answers.Count(answer => answer.IsRight);
        });

        var kills = await KillInTurnAsync(workers, pause, until: load);
        var (right, total) = await load;
        var (times, subproblems) = (
            answers.Select(answer => answer.Seconds).ToList(),
            answers.Sum(answer => answer.Subproblems)
        );
        var each = ProcessorSeconds().Zip(before, (end, start) => 1_000 * (end - start) / subproblems).ToList();
        Console.WriteLine(
            $"""
            {right} of {jobs} designs right, with {kills} workers killed. {jobs
                / total:0.0} jobs a second; p50 {times.Percentile(50):0.00} s, p99 {times.Percentile(99):0.00} s.
            Gateway memory along the run, MB: {string.Join(' ', megabytes)}
            Processor time for each of {subproblems} subproblems: gateway {each[0]:0.00} ms, broker {each[
                1
            ]:0.00} ms, store {each[2]:0.00} ms.
            """
        );
        return right == jobs ? 0 : 1;

        double[] ProcessorSeconds() =>
            [
                gateway.Process.Usage.Processor.TotalSeconds,
                Timings.ProcessorSecondsOfFamily(servers.Broker.ProcessId),
                Timings.ProcessorSecondsOfFamily(servers.Database.ProcessId),
            ];
    }

    private static async Task<int> KillInTurnAsync(ServiceProcess[] workers, TimeSpan pause, Task until)
    {
        var kills = 0;
        while (pause > TimeSpan.Zero && await Task.WhenAny(until, Task.Delay(pause)) != until)
        {
            await workers[kills++ % workers.Length].RestartAsync();
        }

        return kills;
    }
}
