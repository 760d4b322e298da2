using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Lineweave.Hosting.Workers;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Logging.Abstractions;

namespace Lineweave.Service.Tests;

public sealed class WorkerTests
{
    private static readonly ByteString BestSoFar = ByteString.CopyFromUtf8("best so far");
    private readonly StoppedJobs stoppedJobs = new();
    private readonly WorkInHand inHand = new(TimeProvider.System);
    private readonly WorkItem item = new()
    {
        Key = new WorkKey
        {
            Job = "job",
            Round = 1,
            Index = 2,
        },
        Attempt = 1,
    };

    [Fact]
    public async Task At_the_deadline_it_hands_in_its_best()
    {
        item.Deadline = DateTimeOffset.UtcNow.AddMilliseconds(50).ToTimestamp();

        var result = await SolveAsync(
            (_, _, stop) => stop.WaitHandle.WaitOne(Patience.Limit) ? BestSoFar : ByteString.Empty
        );

        Assert.Equal((item.Key, BestSoFar), (result.Key, result.Outcome));
    }

    [Fact]
    public async Task When_its_job_is_cancelled_it_hands_in_its_best()
    {
        var result = await SolveAsync(
            (_, _, stop) =>
            {
                stoppedJobs.Handle(new Notice { StoppedJob = "another" });
                Assert.False(stop.IsCancellationRequested);
                stoppedJobs.Handle(new Notice { StoppedJob = "job" });
                return stop.IsCancellationRequested ? BestSoFar : ByteString.Empty;
            }
        );

        Assert.Equal(BestSoFar, result.Outcome);
    }

    [Fact]
    public async Task What_a_shutdown_cut_short_is_not_handed_in()
    {
        using var shutdown = new CancellationTokenSource();
        var worker = WorkerWith(
            (_, _, _) =>
            {
                shutdown.Cancel();
                return BestSoFar;
            }
        );

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            worker.SolveAsync(Core.WorkerKind.Routing, item, shutdown.Token)
        );
    }

    [Fact]
    public async Task An_error_becomes_a_failure_of_that_attempt()
    {
        var result = await SolveAsync((_, _, _) => throw new InvalidOperationException("No luck."));

        Assert.Equal((item.Key, 1, "No luck."), (result.Key, result.Attempt, result.Failure));
    }

    [Fact]
    public async Task Heartbeats_list_a_subproblem_while_it_is_solved_and_then_as_answered()
    {
        var before = inHand.Describe(routingSlots: 1, decompositionSlots: 0);
        Hands during = null!;

        await SolveAsync(
            (_, _, _) =>
            {
                during = inHand.Describe(routingSlots: 1, decompositionSlots: 0);
                return BestSoFar;
            }
        );

        var after = inHand.Describe(routingSlots: 1, decompositionSlots: 0);
        Assert.Equal((true, false), (before.HadIdleRoutingSlot, during.HadIdleRoutingSlot));
        Assert.Equal([item.Key], during.Solving);
        Assert.Empty(after.Solving);
        Assert.Equal([item.Key], after.Answered);
    }

    private Worker WorkerWith(SolveSubproblem solve) =>
        new(solve, stoppedJobs, inHand, TimeProvider.System, NullLogger<Worker>.Instance);

    private Task<WorkResult> SolveAsync(SolveSubproblem solve) =>
        WorkerWith(solve).SolveAsync(Core.WorkerKind.Routing, item, TestContext.Current.CancellationToken);
}
