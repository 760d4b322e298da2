using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Queue.V1;

namespace Lineweave.Service.Tests;

public sealed class SqliteJobTests() : JobTests(() => Task.FromResult<string?>(null));

public sealed class PostgresJobTests(ServersFixture shared)
    : JobTests(async () => await shared.Servers.Database.AddDatabaseAsync());

/// <summary>One suite over both stores.</summary>
public abstract class JobTests(Func<Task<string?>> newDatabase)
{
    private static readonly Design Undisturbed = Problems.DesignInProcess(Problems.Backbone);

    [Fact]
    public async Task Results_in_reverse_and_repeated_in_later_rounds_change_nothing()
    {
        await using var gateway = await StartAsync();
        var earlier = new List<WorkResult>();

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
        {
            earlier.AddRange(round.OrderByDescending(item => item.Key.Index).Select(GatewayBench.Solve));
            return earlier.SelectMany(result => new[] { result, result });
        });

        Assert.Equal(Undisturbed, design);
    }

    [Fact]
    public async Task A_failure_that_is_delivered_many_times_counts_once()
    {
        await using var gateway = await StartAsync();

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
            round.SelectMany(item =>
                item.Attempt == 0 ? Enumerable.Repeat(Failure(item), 5) : [GatewayBench.Solve(item)]
            )
        );

        Assert.Equal(Undisturbed, design);
    }

    [Fact]
    public async Task A_subproblem_that_always_fails_is_set_aside_and_the_design_says_so()
    {
        await using var gateway = await StartAsync();
        var attempts = new List<int>();
        WorkKey? doomed = null;

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
        {
            doomed ??= round[^1].Key;
            attempts.AddRange(round.Where(item => item.Key.Equals(doomed)).Select(item => item.Attempt));
            return round.Select(item => item.Key.Equals(doomed) ? Failure(item) : GatewayBench.Solve(item));
        });

        Assert.Equal([0, 1, 2], attempts);
        Assert.Contains(
            "set aside",
            Assert.Single(design.Warnings.Except(Undisturbed.Warnings)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Work_that_is_lost_is_sent_again_when_overdue()
    {
        await using var gateway = await StartAsync();
        var job = await gateway.SubmitAsync(Problems.Backbone);
        Assert.NotEmpty(await gateway.TakeRoundAsync());

        await gateway.PassAsync(TimeSpan.FromMinutes(3));

        Assert.Equal(Undisturbed, await gateway.FinishAsync(job, round => round.Select(GatewayBench.Solve)));
    }

    [Fact]
    public async Task When_the_deadline_nears_the_best_design_so_far_is_returned()
    {
        await using var gateway = await StartAsync();
        var request = Problems.Endless;
        var timeAllowed = TimeSpan.FromMinutes(1);
        var deadline = gateway.Now + timeAllowed;
        var job = await gateway.SubmitAsync(request, deadline);
        var round = await gateway.TakeRoundAsync();
        while ((await gateway.FindAsync(job))!.Progress.Phase != "searching")
        {
            foreach (var item in round)
            {
                await gateway.DeliverAsync(GatewayBench.Solve(item));
            }

            round = await gateway.TakeRoundAsync();
            Assert.NotEmpty(round);
        }

        // No worker answers this round, so only the deadline can end the job.
        var searching = (await gateway.FindAsync(job))!;
        await gateway.PassAsync(timeAllowed - TimeSpan.FromSeconds(1));
        var design = await gateway.DesignOfAsync(job);

        Assert.All(round, item => Assert.True(item.Deadline.ToDateTimeOffset() < gateway.Now));
        Assert.Equal(searching.Progress.BestCost, design.Cost);
        Assert.Equal(request.Problem.Demands.Select(demand => demand.Id), design.Routes.Select(route => route.Demand));
    }

    [Fact]
    public async Task A_new_gateway_finishes_a_job_from_the_store_alone()
    {
        await using var gateway = await StartAsync();
        var job = await gateway.SubmitAsync(Problems.Backbone);
        await gateway.DeliverAsync(GatewayBench.Solve((await gateway.TakeRoundAsync())[0]));

        await gateway.RestartAsync();

        Assert.Equal(Undisturbed, await gateway.FinishAsync(job, round => round.Select(GatewayBench.Solve)));
    }

    [Fact]
    public async Task Requests_with_one_id_make_one_job_even_when_they_race()
    {
        await using var gateway = await StartAsync();
        var request = new SolveRequest(Problems.Backbone) { RequestId = "once" };

        var names = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => Task.Run(() => gateway.SubmitAsync(request)))
        );

        Assert.Single(names.Distinct());
        Assert.Equal(1, await gateway.CountAsync($"SELECT COUNT(*) FROM jobs"));
    }

    [Fact]
    public async Task A_full_backlog_turns_a_new_job_away_but_still_answers_a_repeated_one()
    {
        await using var gateway = await StartAsync();
        var names = new List<string>();
        for (var i = 0; i < GatewayBench.Backlog; i++)
        {
            names.Add(await gateway.SubmitAsync(new SolveRequest(Problems.Backbone) { RequestId = $"{i}" }));
        }

        await Assert.ThrowsAsync<BacklogFullException>(() => gateway.SubmitAsync(Problems.Backbone));
        Assert.Equal(names[0], await gateway.SubmitAsync(new SolveRequest(Problems.Backbone) { RequestId = "0" }));
    }

    [Fact]
    public async Task A_wide_round_is_let_out_a_few_subproblems_at_a_time_so_that_other_jobs_get_a_turn()
    {
        await using var gateway = await StartAsync();
        var request = new SolveRequest(Problems.Ring(size: 8, demands: 9, Algorithm.Search))
        {
            Options = { Effort = 768 },
        };
        var mostOut = 0;
        var mostHeld = 0;

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(request), round =>
        {
            mostOut = Math.Max(mostOut, round.Count);
            mostHeld = Math.Max(mostHeld, round.Max(item => item.Key.Index));
            return round.Select(GatewayBench.Solve);
        });

        Assert.InRange(mostOut, 2, 4);
        Assert.InRange(mostHeld, 19, int.MaxValue);
        Assert.Equal(Problems.DesignInProcess(request), design);
    }

    [Fact]
    public async Task An_ended_job_is_deleted_whole_after_its_retention_and_a_running_one_is_not()
    {
        await using var gateway = await StartAsync();
        var ended = await gateway.SubmitAsync(Problems.Chain(links: 2, demands: 1));
        await gateway.FinishAsync(ended, round => round.Select(GatewayBench.Solve));
        var running = await gateway.SubmitAsync(Problems.Backbone);

        await gateway.PassAsync(TimeSpan.FromDays(31));

        await Patience.UntilAsync(async () => await gateway.FindAsync(ended) is null, () => "the deletion");
        Assert.Equal(0, await gateway.CountAsync($"SELECT COUNT(*) FROM design_pages"));
        Assert.NotNull(await gateway.FindAsync(running));
    }

    [Fact]
    public async Task A_store_from_a_later_release_is_refused()
    {
        await using var gateway = await StartAsync();
        await using (
            var session = await gateway.Get<Database>().BeginMigrationAsync(TestContext.Current.CancellationToken)
        )
        {
            await session.ExecuteScriptAsync("INSERT INTO migrations (version) VALUES (99)");
            await session.CommitAsync();
        }

        Assert.Contains(
            "version 99",
            (await Assert.ThrowsAsync<IOException>(gateway.RestartAsync)).Message,
            StringComparison.Ordinal
        );
    }

    private static WorkResult Failure(WorkItem item) =>
        new()
        {
            Key = item.Key,
            Attempt = item.Attempt,
            Failure = "Out of memory.",
        };

    private async Task<GatewayBench> StartAsync() => await GatewayBench.StartAsync(await newDatabase());
}
