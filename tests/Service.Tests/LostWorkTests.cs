using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using WorkerKind = Lineweave.Core.WorkerKind;

namespace Lineweave.Service.Tests;

/// <summary>What a gateway makes of heartbeats, second by second on a clock of the test's.</summary>
public sealed class LostWorkTests : TimeProvider, IWorkSender
{
    private static readonly WorkKey Key = new() { Job = "job" };
    private static readonly TimeSpan ResendAfter = TimeSpan.FromSeconds(20);

    private readonly Hearing hearing;
    private readonly WorkerCensus census;
    private readonly LostWork lostWork;
    private readonly OutWork work;
    private DateTimeOffset now = DateTimeOffset.UnixEpoch.AddDays(1);

    public LostWorkTests()
    {
        hearing = new Hearing(this, this);
        census = new WorkerCensus(hearing, this);
        lostWork = new LostWork(census, hearing, this);
        var job = new Standing(Key.Job, "anyone", IsAwaited: false, Standing.Turn, now);
        work = new OutWork(job, Key, WorkerKind.Routing, now, now, IsSent: true, now + ResendAfter);
    }

    bool IWorkSender.IsDurable => true;

    bool IWorkSender.IsConnected => true;

    private static WorkerInfo Idle => Worker("idle", new Hands { HadIdleRoutingSlot = true });

    private static WorkerInfo Solving => Worker("solving", new Hands { Solving = { Key } });

    [Fact]
    public void What_waits_behind_busy_workers_is_not_sent_again() =>
        Assert.Null(SecondsUntilLost(Worker("busy", new Hands())));

    [Fact]
    public void What_a_live_worker_is_solving_is_not_sent_again() => Assert.Null(SecondsUntilLost(Solving, Idle));

    [Fact]
    public void What_no_worker_has_while_one_is_idle_is_sent_again_soon() => Assert.Equal(4, SecondsUntilLost(Idle));

    [Fact]
    public void What_a_silent_worker_had_is_sent_again_soon()
    {
        Announce(new Notice { Worker = Solving });

        Assert.Equal(5, SecondsUntilLost(Idle));
        Assert.Equal(Solving.Id, Assert.Single(census.RemoveSilent()).Worker.Id);
    }

    [Fact]
    public void A_result_that_is_held_up_frees_its_slot_and_is_waited_for()
    {
        var answered = Worker("done", new Hands { Answered = { Key }, HadIdleRoutingSlot = true });

        Assert.Equal((int)ResendAfter.TotalSeconds, SecondsUntilLost(answered));
        Assert.True(lostWork.IsAstray(work));
    }

    [Fact]
    public void With_a_worker_that_lists_nothing_only_the_due_time_counts() =>
        Assert.Equal((int)ResendAfter.TotalSeconds, SecondsUntilLost(Idle, Worker("released", hands: null)));

    [Fact]
    public async Task A_gateway_that_was_frozen_takes_no_worker_for_silent()
    {
        Announce(new Notice { Worker = Solving });

        now += TimeSpan.FromSeconds(10);
        await hearing.CallAsync();
        Announce(new Notice { Worker = Idle });

        Assert.Empty(census.RemoveSilent());
        Assert.Empty(lostWork.FindAmong([work]));
        Assert.Equal(2, census.SlotsOf(WorkerKind.Routing));
    }

    public override DateTimeOffset GetUtcNow() => now;

    Task IWorkSender.SendAsync(WorkerKind worker, WorkItem item, CancellationToken cancellation) =>
        throw new NotSupportedException();

    Task IWorkSender.AnnounceAsync(Notice notice)
    {
        Announce(notice);
        return Task.CompletedTask;
    }

    private static WorkerInfo Worker(string id, Hands? hands) =>
        new()
        {
            Id = id,
            RoutingSlots = 1,
            Hands = hands,
        };

    private void Announce(Notice notice)
    {
        hearing.Handle(notice);
        census.Handle(notice);
        lostWork.Handle(notice);
    }

    /// <returns>Null if it is not lost by long after its due time.</returns>
    private int? SecondsUntilLost(params WorkerInfo[] beating)
    {
        for (var second = 1; second < 3 * ResendAfter.TotalSeconds; second++)
        {
            now += TimeSpan.FromSeconds(1);
            _ = hearing.CallAsync();
            foreach (var worker in beating)
            {
                Announce(new Notice { Worker = worker });
            }

            if (lostWork.FindAmong([work]).Count > 0)
            {
                return second;
            }
        }

        return null;
    }
}
