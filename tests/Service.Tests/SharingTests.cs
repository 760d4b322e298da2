using Lineweave.Gateway.Api;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Service.Tests;

public sealed class SqliteSharingTests() : SharingTests(() => Task.FromResult<string?>(null));

public sealed class PostgresSharingTests(ServersFixture shared)
    : SharingTests(async () => await shared.Servers.Database.AddDatabaseAsync())
{
    [Fact]
    public async Task A_locked_job_holds_up_neither_the_sweep_nor_the_line()
    {
        await using var gateway = await StartAsync();
        var deadline = gateway.Now + TimeSpan.FromMinutes(1);
        var locked = await gateway.SubmitAsync(Problems.Backbone, deadline);
        var other = await gateway.SubmitAsync(Problems.Backbone, deadline + TimeSpan.FromSeconds(1));
        await using var holder = await gateway.Get<Database>().WriteAsync(Durability.Repeatable, Cancellation);
        await holder.ExecuteAsync($"UPDATE jobs SET state = state WHERE name = {locked}");

        await gateway.PassAsync(TimeSpan.FromSeconds(90));

        await Patience.UntilAsync(async () => (await gateway.FindAsync(other))!.HasEnded, () => "the other job's end");
        Assert.Equal(JobState.Running, (await gateway.FindAsync(locked))!.State);
    }
}

/// <summary>Many jobs and many callers on one gateway, over both stores.</summary>
public abstract class SharingTests(Func<Task<string?>> newDatabase)
{
    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("batch")]
    [InlineData("another")]
    public async Task A_small_job_goes_ahead_of_long_ones(string owner)
    {
        await using var gateway = await StartAsync();
        await gateway.AnnounceAsync(
            new Notice
            {
                Worker = new WorkerInfo
                {
                    Id = "w",
                    RoutingSlots = 1,
                    DecompositionSlots = 1,
                },
            }
        );
        for (var i = 0; i < GatewayBench.Backlog - 1; i++)
        {
            await gateway.SubmitAsync(Problems.Endless, owner: "batch");
        }

        var small = await gateway.SubmitAsync(Problems.Backbone, owner: owner);

        // One slot, first come, first served. The long jobs' subproblems fail, so that none need be solved.
        var order = new List<string>();
        while ((await gateway.FindAsync(small))!.State == JobState.Running)
        {
            var item = await gateway.TakeAsync();
            order.Add(item.Key.Job);
            await gateway.DeliverAsync(item.Key.Job == small ? GatewayBench.Solve(item) : DeathOf(item));
        }

        var othersBefore = order.TakeWhile(job => job != small).Count();
        Assert.InRange(othersBefore, 0, 2);
        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), await gateway.DesignOfAsync(small));
    }

    [Fact]
    public async Task A_request_id_is_refused_for_another_problem_or_other_options()
    {
        await using var gateway = await StartAsync();
        var first = new SolveRequest(Problems.Backbone) { RequestId = "once" };
        var job = await gateway.SubmitAsync(first);
        SolveRequest[] others =
        [
            new(Problems.Chain(links: 2, demands: 1)) { RequestId = "once" },
            new(first) { Options = new SolveOptions { Seed = 5 } },
        ];

        foreach (var other in others)
        {
            var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => gateway.SubmitAsync(other));
            Assert.Equal("request_id", Assert.Single(refusal.Faults).Field);
        }

        Assert.Equal(job, await gateway.SubmitAsync(new SolveRequest(first) { Options = new SolveOptions() }));
    }

    [Fact]
    public async Task A_batch_that_gives_two_problems_one_id_starts_nothing()
    {
        await using var gateway = await StartAsync();
        Submission[] batch =
        [
            Submissions.Check(new SolveRequest(Problems.Backbone) { RequestId = "once" }),
            Submissions.Check(new SolveRequest(Problems.Chain(links: 2, demands: 1)) { RequestId = "once" }),
        ];

        await Assert.ThrowsAsync<InvalidInputException>(() =>
            gateway.Get<JobStarter>().StartAsync(batch, "anyone", null, Cancellation)
        );

        Assert.Equal(0, await gateway.CountAsync($"SELECT COUNT(*) FROM jobs"));
    }

    [Fact]
    public async Task One_caller_cannot_fill_the_backlog_for_another()
    {
        await using var gateway = await StartAsync();
        for (var i = 0; i < GatewayBench.Backlog; i++)
        {
            await gateway.SubmitAsync(Problems.Backbone, owner: "greedy");
        }

        await gateway.SubmitAsync(Problems.Backbone, owner: "modest");

        await Assert.ThrowsAsync<BacklogFullException>(() => gateway.SubmitAsync(Problems.Backbone, owner: "greedy"));
        await Assert.ThrowsAsync<BacklogFullException>(() => gateway.SubmitAsync(Problems.Backbone, owner: "modest"));
    }

    [Fact]
    public async Task A_dead_letter_is_set_aside_without_another_attempt()
    {
        await using var gateway = await StartAsync();
        var attempts = new List<int>();
        WorkKey? doomed = null;

        await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
        {
            doomed ??= round[^1].Key;
            attempts.AddRange(round.Where(item => item.Key.Equals(doomed)).Select(item => item.Attempt));
            return round.Select(item => item.Key.Equals(doomed) ? DeathOf(item) : GatewayBench.Solve(item));
        });

        Assert.Equal([0], attempts);
    }

    [Fact]
    public async Task Progress_shows_an_outcome_while_its_round_goes_on()
    {
        await using var gateway = await StartAsync();
        var job = await gateway.SubmitAsync(Problems.Backbone);
        var phase = (await gateway.FindAsync(job))!.Progress.Phase;
        var design = (await gateway.TakeRoundAsync()).MaxBy(item => item.Key.Index)!;

        await gateway.DeliverAsync(GatewayBench.Solve(design));
        await gateway.PassAsync(TimeSpan.FromSeconds(1));

        await Patience.UntilAsync(
            async () => (await gateway.FindAsync(job))!.Progress.SubproblemsDone == 1,
            () => "the report"
        );
        var progress = (await gateway.FindAsync(job))!.Progress;
        Assert.Equal((phase, true), (progress.Phase, progress.HasBestCost));
    }

    private protected async Task<GatewayBench> StartAsync() => await GatewayBench.StartAsync(await newDatabase());

    private static WorkResult DeathOf(WorkItem item) =>
        new()
        {
            Key = item.Key,
            Attempt = item.Attempt,
            Failure = DeadLetter.Failure,
        };
}
