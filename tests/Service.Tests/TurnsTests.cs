using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Queue.V1;
using WorkerKind = Lineweave.Core.WorkerKind;

namespace Lineweave.Service.Tests;

public sealed class TurnsTests
{
    private const WorkerKind Kind = WorkerKind.Decomposition;

    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch.AddDays(1);
    private readonly Turns turns = new(Kind);

    [Fact]
    public void Callers_take_turns_however_many_jobs_each_has()
    {
        HeldWork[] held =
        [
            Held(Long("a1", "a")),
            Held(Long("a2", "a")),
            Held(Long("a3", "a")),
            Held(Long("b1", "b"), count: 5),
        ];

        Assert.Equal(["a1", "b1", "a2", "b1"], turns.Deal(slots: 4, held, [], Now));
    }

    [Fact]
    public void The_caller_that_has_had_less_goes_first()
    {
        turns.Charge("a", TimeSpan.FromSeconds(2), Now);

        Assert.Equal(["b1"], turns.Deal(slots: 1, [Held(Long("a1", "a")), Held(Long("b1", "b"))], [], Now));
    }

    [Fact]
    public void Awaited_jobs_go_first_and_then_short_ones()
    {
        HeldWork[] held =
        [
            Held(Long("batch")),
            Held(Long("short") with { Size = TimeSpan.FromSeconds(2) }),
            Held(Long("awaited") with { IsAwaited = true }),
        ];

        Assert.Equal(["awaited", "short", "batch"], turns.Deal(slots: 3, held, [], Now));
    }

    [Fact]
    public void A_job_that_is_always_passed_over_gets_a_slot_in_the_end()
    {
        HeldWork[] held = [Held(Long("batch")), Held(Long("awaited") with { IsAwaited = true })];

        var first = turns.Deal(slots: 1, held, [], Now);
        var later = turns.Deal(slots: 1, held, [], Now.AddSeconds(11));

        Assert.Equal(["awaited", "batch"], first.Concat(later));
    }

    [Fact]
    public void Only_tiny_jobs_queue_behind_busy_slots()
    {
        OutWork[] busy = [Out(Long("running"), Kind)];
        var tiny = Long("tiny") with { Size = Standing.Tiny };

        Assert.Equal(["tiny", "tiny"], turns.Deal(slots: 1, [Held(Long("batch")), Held(tiny, count: 9)], busy, Now));
    }

    [Fact]
    public void A_slot_is_kept_briefly_for_an_awaited_job_that_is_being_routed()
    {
        OutWork[] busy = [Out(Long("awaited") with { IsAwaited = true }, WorkerKind.Routing)];
        HeldWork[] held = [Held(Long("batch"))];

        Assert.Empty(turns.Deal(slots: 1, held, busy, Now));
        Assert.Equal(["batch"], turns.Deal(slots: 1, held, busy, Now.AddSeconds(2)));
    }

    private static Standing Long(string job, string owner = "anyone") =>
        new(job, owner, IsAwaited: false, Standing.Turn, Now);

    private static HeldWork Held(Standing job, int count = 1) => new(job, Kind, count);

    private static OutWork Out(Standing job, WorkerKind kind) =>
        new(job, new WorkKey { Job = job.Job }, kind, Now, Now, IsSent: true, Now);
}
