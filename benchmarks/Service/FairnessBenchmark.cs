using System.CommandLine;
using System.Diagnostics;
using Google.Protobuf.WellKnownTypes;
using Lineweave.Benchmarks.Search;
using Lineweave.Mapping;
using Lineweave.Processes;
using Lineweave.V1;

namespace Lineweave.Benchmarks.Service;

/// <summary>How long a small search waits behind a batch of long ones, and what sharing costs the batch.</summary>
internal static class FairnessBenchmark
{
    private const int Slots = 2;
    private const int YardstickSeconds = 2;
    private const string BatchOwner = "owner";
    private const string Stranger = "stranger";

    /// <summary>A random pause comes before each trial, so that trials meet the batch's slices at any point.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private enum Part
    {
        Both,
        Waits,
        Batch,
    }

    /// <summary>A 19-node mesh at the default effort.</summary>
    private static SolveRequest Small =>
        new()
        {
            Problem = Meshes.Of(nodeCount: 19, demandCount: 100).ToMessage(),
            Options = new SolveOptions { Algorithm = Algorithm.Search },
        };

    private static SolveRequest Yardstick => new(Small) { Options = SearchFor(YardstickSeconds) };

    public static Command Command()
    {
        var jobs = Options.Number("--jobs", 40, "Jobs in the batch.");
        var seconds = Options.Number("--seconds", 20, "The time limit of each.");
        var effort = Options.Number("--effort", 0, "An effort for each in place of the time limit.", least: 0);
        var trials = Options.Number("--trials", 5, "Trials of each kind behind the batch.");
        var part = new Option<Part>("--part") { Description = "The waits behind the batch, or the batch alone." };
        var against = Options.Against("Another built checkout, whose services also run the batch alone.");
        var sideBySide = new Option<bool>("--side-by-side")
        {
            Description = "Run both builds' batches at once, under one load.",
        };
        var command = new Command("fairness", "Time small searches behind a batch on two slots, and the batch alone.")
        {
            jobs,
            seconds,
            effort,
            trials,
            part,
            against,
            sideBySide,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                var batch = BatchOf(parsed.GetValue(jobs), parsed.GetValue(seconds), parsed.GetValue(effort));
                await using var servers = new Servers();
                await servers.StartAsync();
                if (parsed.GetValue(part) != Part.Batch)
                {
                    await TimeWaitsAsync(servers, batch, parsed.GetValue(trials));
                }

                if (parsed.GetValue(part) != Part.Waits)
                {
                    var checkout = parsed.GetValue(against)?.FullName;
                    await CompareBatchesAsync(servers, batch, checkout, parsed.GetValue(sideBySide));
                }
            }
        );
        return command;
    }

    private static SolveOptions SearchFor(int seconds) =>
        new()
        {
            Algorithm = Algorithm.Search,
            TimeLimit = new Duration { Seconds = seconds },
        };

    private static BatchStartSolveRequest BatchOf(int jobs, int seconds, int effort)
    {
        var problem = Meshes.Of(nodeCount: 80, demandCount: 800).ToMessage();
        var budget =
            effort > 0 ? new SolveOptions { Algorithm = Algorithm.Search, Effort = effort } : SearchFor(seconds);
        var batch = new BatchStartSolveRequest();
        for (var job = 0; job < jobs; job++)
        {
            var options = new SolveOptions(budget) { Seed = (ulong)job };
            batch.Requests.Add(new SolveRequest { Problem = problem, Options = options });
        }

        return batch;
    }

    private static async Task TimeWaitsAsync(Servers servers, BatchStartSolveRequest batch, int trials)
    {
        await using var cluster = await NewClusterAsync(servers, checkout: null);
        var gateway = await StartWarmAsync(cluster);
        using var owner = new Caller(gateway, BatchOwner);
        using var stranger = new Caller(gateway, Stranger);

        var small = Small;
        var timed = Yardstick;
        var smallAlone = await Timings.OfAsync(() => owner.Client.SolveWholeAsync(small));
        var yardstick = await Timings.OfAsync(() => owner.Client.SolveWholeAsync(timed));
        Console.WriteLine(
            $"Alone: the small search {smallAlone.Seconds:0.00} s, "
                + $"the {YardstickSeconds} s search {yardstick.Seconds:0.00} s."
        );

        Trial[] kinds = [.. TrialsOf(owner, "same caller"), .. TrialsOf(stranger, "another caller")];
        var random = new Random(1);
        await owner.Client.BatchStartSolveAsync(batch);
        for (var round = 0; round < trials; round++)
        {
            foreach (var kind in kinds)
            {
                await Task.Delay(random.NextDouble() * LongestPause);
                if (!await owner.HasUnfinishedJobAsync())
                {
                    Console.WriteLine(
                        "The batch ended before the last trial. Make it longer, or ask for fewer trials."
                    );
                    PrintWaits(kinds, yardstick.Seconds);
                    return;
                }

                var (design, seconds) = await Timings.OfAsync(kind.Solve);
                kind.Seconds.Add(seconds);
                if (kind.Expected is not null && !kind.Expected.Equals(design))
                {
                    throw new InvalidOperationException($"The batch changed the design of: {kind.Name}.");
                }
            }
        }

        PrintWaits(kinds, yardstick.Seconds);

        Trial[] TrialsOf(Caller caller, string who) =>
            [
                new($"small search, Solve, {who}", () => caller.Client.SolveWholeAsync(small), smallAlone.Result),
                new($"small search, StartSolve, {who}", () => StartAndWaitAsync(caller, small), smallAlone.Result),
                new($"{YardstickSeconds} s search, Solve, {who}", () => caller.Client.SolveWholeAsync(timed), null),
            ];
    }

    private static void PrintWaits(Trial[] kinds, double yardstickSeconds)
    {
        foreach (var kind in kinds.Where(kind => kind.Seconds.Count > 0))
        {
            var times = string.Join(' ', kind.Seconds.Select(seconds => $"{seconds:0.00}"));
            var worstRatio = kind.Seconds.Max() / yardstickSeconds;
            Console.WriteLine(
                $"Behind the batch, {kind.Name}: {times} s; "
                    + $"at worst {worstRatio:0.00} times the {YardstickSeconds} s search alone."
            );
        }
    }

    private static async Task<Design> StartAndWaitAsync(Caller caller, SolveRequest request)
    {
        var job = await caller.Client.StartSolveAsync(request);
        while (!job.Done)
        {
            job = await caller.Operations.WaitOperationAsync(new() { Name = job.Name });
        }

        return await caller.Client.GetWholeDesignAsync(job.Name);
    }

    private static async Task CompareBatchesAsync(
        Servers servers,
        BatchStartSolveRequest batch,
        string? against,
        bool isSideBySide
    )
    {
        var own = TimeBatchAsync(servers, batch, checkout: null);
        if (against is null || !isSideBySide)
        {
            await own;
        }

        if (against is not null)
        {
            var other = await TimeBatchAsync(servers, batch, against);
            Console.WriteLine($"The batch takes {await own / other:0.000} times as long as on {against}.");
        }
    }

    private static async Task<double> TimeBatchAsync(Servers servers, BatchStartSolveRequest batch, string? checkout)
    {
        await using var cluster = await NewClusterAsync(servers, checkout);
        var gateway = await StartWarmAsync(cluster);
        using var owner = new Caller(gateway, BatchOwner);
        var before = SolverLog.Of(cluster.Services);

        var clock = Stopwatch.StartNew();
        await owner.Client.BatchStartSolveAsync(batch);

        // Listing, because a job that is waited for may be served differently from the rest of its batch.
        while (await owner.HasUnfinishedJobAsync())
        {
            await Task.Delay(PollInterval);
        }

        var seconds = clock.Elapsed.TotalSeconds;
        var jobs = await owner.ListJobsAsync();
        if (jobs.Find(job => job.Error is not null) is { } failed)
        {
            throw new InvalidOperationException($"A job of the batch failed: {failed.Error.Message}");
        }

        // Under a time limit a batch could also end sooner by searching less, which these two figures would show.
        var solverSeconds = SolverLog.Of(cluster.Services).Seconds - before.Seconds;
        var meanCost = jobs.Average(job => job.Metadata.Unpack<SolveMetadata>().BestCost);
        Console.WriteLine(
            $"The batch alone on {checkout ?? "this build"}: {seconds:0.0} s, "
                + $"with {solverSeconds:0.0} s in the solvers and a mean cost of {meanCost:0.0}."
        );
        return seconds;
    }

    private static async Task<Cluster> NewClusterAsync(Servers servers, string? checkout)
    {
        var broker = await servers.Broker.AddVirtualHostAsync();
        var database = await servers.Database.AddDatabaseAsync();
        return new Cluster(broker, database) { Checkout = checkout };
    }

    /// <summary>One search by a caller other than the batch's pays for compiling.</summary>
    private static async Task<GatewayProcess> StartWarmAsync(Cluster cluster)
    {
        Caller.Admit(cluster, [BatchOwner, Stranger]);
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(
            cluster.StartRoutingWorkersAsync(slots: Slots),
            cluster.StartDecompositionWorkersAsync(slots: Slots)
        );
        using var stranger = new Caller(gateway, Stranger);
        await stranger.Client.SolveWholeAsync(Yardstick);
        return gateway;
    }

    /// <param name="Expected">Null under a time limit, where designs differ from run to run.</param>
    private sealed record Trial(string Name, Func<Task<Design>> Solve, Design? Expected)
    {
        public List<double> Seconds { get; } = [];
    }
}
