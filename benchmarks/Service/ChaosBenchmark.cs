using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Lineweave.Benchmarks.Search;
using Lineweave.Mapping;
using Lineweave.Processes;
using Lineweave.V1;

namespace Lineweave.Benchmarks.Service;

/// <summary>Many small jobs while every part of the cluster fails. None may be lost, changed or doubled.</summary>
internal static class ChaosBenchmark
{
    private const int Problems = 20;
    private const int SlotsPerWorker = 2;
    private const int ProgressReports = 10;
    private const int TroublesShown = 10;

    public static Command Command()
    {
        var jobs = Options.Number("--jobs", 5_000, "Jobs in all.");
        var clients = Options.Number("--clients", 20, "Callers, each with one job at a time.");
        var seed = Options.Number("--seed", 1, "Chooses the faults and their times.", least: 0);
        var pause = Options.Number("--pause", 15, "Mean seconds between faults of workers, and of gateways.");
        var freeze = Options.Number("--freeze", 40, "The most seconds that a process stays frozen.");
        var command = new Command("chaos", "Send small jobs while services are killed and frozen, and servers restart.")
        {
            jobs,
            clients,
            seed,
            pause,
            freeze,
        };
        command.SetAction(
            (parsed, _) =>
            {
                var plan = new FaultPlan(
                    parsed.GetValue(seed),
                    MeanPause: TimeSpan.FromSeconds(parsed.GetValue(pause)),
                    LongestFreeze: TimeSpan.FromSeconds(parsed.GetValue(freeze))
                );
                return RunAsync(parsed.GetValue(jobs), parsed.GetValue(clients), plan);
            }
        );
        return command;
    }

    private static async Task<int> RunAsync(int jobs, int clientCount, FaultPlan plan)
    {
        var problems = Enumerable.Range(0, Problems).Select(SmallProblem).ToList();
        var names = Enumerable.Range(0, clientCount).Select(client => $"client{client}").ToList();
        await using var servers = new Servers();
        await servers.StartAsync();
        await using var cluster = await servers.NewClusterAsync();
        Caller.Admit(cluster, names);
        var gateways = await Task.WhenAll(cluster.StartGatewayAsync(), cluster.StartGatewayAsync());
        ServiceProcess[] workers =
        [
            .. await cluster.StartRoutingWorkersAsync(count: 2, SlotsPerWorker),
            .. await cluster.StartDecompositionWorkersAsync(count: 2, SlotsPerWorker),
        ];

        var faults = new FaultMaker(plan, servers, gateways, workers);
        var answers = new ConcurrentBag<Answer>();
        var jobsTaken = 0;
        var jobsEnded = 0;
        var clock = Stopwatch.StartNew();
        var load = Task.WhenAll(names.Select(SendJobsAsync));
        await faults.RunAsync(until: load);
        await load;
        var seconds = clock.Elapsed.TotalSeconds;

        var stored = await ListEndedJobsAsync(gateways, names);
        var isSound = PrintJobs([.. answers], stored, seconds);
        Console.WriteLine($"Faults with seed {plan.Seed}: {faults.Tally}.");
        PrintSolves(answers.Sum(answer => answer.Subproblems), SolverLog.Of(workers).Solves, faults);
        foreach (var trouble in faults.Troubles)
        {
            Console.WriteLine(trouble);
        }

        return isSound && faults.Troubles.Count == 0 ? 0 : 1;

        async Task SendJobsAsync(string name, int number)
        {
            using var client = new PersistentClient(gateways, name, firstGateway: number);
            while (Interlocked.Increment(ref jobsTaken) is var job && job <= jobs)
            {
                var (problem, expected) = problems[job % Problems];
                var request = new SolveRequest { Problem = problem, RequestId = $"job-{job}" };
                answers.Add(await AskAsync(client, request, expected));
                var ended = Interlocked.Increment(ref jobsEnded);
                if (ended % Math.Max(1, jobs / ProgressReports) == 0)
                {
                    await Console.Error.WriteLineAsync($"{clock.Elapsed.TotalSeconds:0.0} s: {ended} jobs ended");
                }
            }
        }
    }

    private static (Problem Problem, Design Expected) SmallProblem(int number)
    {
        var mesh = Meshes.Of(nodeCount: 12, demandCount: 20 + number);
        var design = Core.Designer.Solve(Core.Problem.From(mesh));
        return (mesh.ToMessage(), design.ToMessage());
    }

    private static async Task<Answer> AskAsync(PersistentClient client, SolveRequest request, Design expected)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var job = await client.SolveAsync(request);
            return new Answer(job.Name, clock.Elapsed.TotalSeconds)
            {
                Failure = job.Error?.Message,
                IsChanged = job.Error is null && !expected.Equals(job.Response.Unpack<SolveResponse>().Design),
                Subproblems = job.Metadata.Unpack<SolveMetadata>().SubproblemsDone,
            };
        }
        catch (Exception error) when (error is Grpc.Core.RpcException or TimeoutException)
        {
            return new Answer(request.RequestId, clock.Elapsed.TotalSeconds) { Failure = error.Message };
        }
    }

    /// <returns>For each job in the store, whether it has ended.</returns>
    private static async Task<Dictionary<string, bool>> ListEndedJobsAsync(
        GatewayProcess[] gateways,
        List<string> callers
    )
    {
        var hasEnded = new Dictionary<string, bool>();
        foreach (var name in callers)
        {
            using var client = new PersistentClient(gateways, name, firstGateway: 0);
            foreach (var job in await client.ListJobsAsync())
            {
                hasEnded.Add(job.Name, job.Done);
            }
        }

        return hasEnded;
    }

    /// <returns>Whether every job was right, and is in the store once.</returns>
    private static bool PrintJobs(List<Answer> answers, Dictionary<string, bool> stored, double seconds)
    {
        var lost = answers.FindAll(answer => answer.Failure is not null || !stored.GetValueOrDefault(answer.Job));
        var changed = answers.FindAll(answer => answer.IsChanged);
        var doubled = Math.Max(0, stored.Count - answers.Count);
        var times = answers.ConvertAll(answer => answer.Seconds);
        Console.WriteLine(
            $"{answers.Count} jobs in {seconds:0} s: {lost.Count} lost, {changed.Count} changed, {doubled} doubled. "
                + $"p50 {times.Percentile(50):0.0} s, p99 {times.Percentile(99):0.0} s, longest {times.Max():0.0} s."
        );
        foreach (var answer in lost.Take(TroublesShown))
        {
            Console.WriteLine(
                $"Lost {answer.Job}: {answer.Failure ?? "It had ended, but the store no longer says so."}"
            );
        }

        foreach (var answer in changed.Take(TroublesShown))
        {
            Console.WriteLine($"Changed {answer.Job}");
        }

        return lost.Count + changed.Count + doubled == 0;
    }

    /// <summary>A solve that is broken off logs nothing, so each slot that was hit counts as one.</summary>
    private static void PrintSolves(long needed, int logged, FaultMaker faults)
    {
        var brokenOff = faults.WorkersInterrupted * SlotsPerWorker;
        var mostForEach = (double)(logged + brokenOff) / needed;
        Console.WriteLine(
            $"{needed} subproblems were needed. {logged} solves ended, {(double)logged / needed:0.000} for each; "
                + $"with the {brokenOff} that faults may have broken off, {mostForEach:0.000}."
        );
    }

    private sealed record Answer(string Job, double Seconds)
    {
        public string? Failure { get; init; }

        public bool IsChanged { get; init; }

        public long Subproblems { get; init; }
    }
}
