using System.Threading.Channels;
using Lineweave.Core;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Lets held subproblems out as slots come free. The queues are first come, first served, so the backlog stays in the
/// store, where <see cref="Turns"/> can still choose.
/// </summary>
internal sealed partial class Scheduler(
    JobStore jobs,
    WorkerCensus census,
    LostWork lostWork,
    Dispatcher dispatcher,
    IWorkSender bus,
    TimeProvider clock,
    ILogger<Scheduler> log
) : BackgroundService
{
    /// <summary>With no worker heard of, so much goes out for one that starts, or for an autoscaler to see.</summary>
    private const int SlotsUnheardOf = 2;

    /// <summary>How many of each caller's jobs one pass looks at, beyond one for each slot.</summary>
    private const int JobsInView = 16;

    /// <summary>Only for what nothing announces: a new worker, a hold that ends, a gateway that died.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    // Reading a line of thousands of jobs takes the store some 10 ms. After a slow reading the next pass waits, so that
    // it fills more slots at once and the store has time for the results.
    private static readonly TimeSpan SlowReading = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan RestAfterSlowReading = TimeSpan.FromMilliseconds(25);

    /// <summary>The pause before another try at the lock.</summary>
    private static readonly TimeSpan LockPause = TimeSpan.FromMilliseconds(5);

    /// <summary>
    /// A gateway that has had the lock for this long is taken for frozen, and the others do without it.
    /// </summary>
    private static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(1);

    private readonly Dictionary<WorkerKind, Turns> turns = Enum.GetValues<WorkerKind>()
        .ToDictionary(kind => kind, kind => new Turns(kind));

    private readonly Channel<bool> wakes = Channel.CreateBounded<bool>(1);
    private readonly SemaphoreSlim onePass = new(1);
    private long? lockedOutSince;
    private bool needsRest;

    /// <summary>Asks for a pass soon. Any number of calls during one pass make one more.</summary>
    public void Wake() => wakes.Writer.TryWrite(true);

    public void Charge(string owner, WorkerKind kind, TimeSpan slotTime) =>
        turns[kind].Charge(owner, slotTime, clock.GetUtcNow());

    /// <summary>How many subproblems of a job may go out at once, when no other job has any.</summary>
    public int RoomAlone(WorkerKind kind, TimeSpan size) => bus.IsConnected ? Turns.RoomAlone(SlotsOf(kind), size) : 0;

    /// <summary>Fills the slots that are free.</summary>
    public async Task HandOutAsync(CancellationToken cancellation)
    {
        await onePass.WaitAsync(cancellation);
        try
        {
            while (bus.IsConnected && await jobs.HasHeldWorkAsync(cancellation) && !await TryPassAsync(cancellation))
            {
                await Task.Delay(LockPause, clock, cancellation);
            }
        }
        finally
        {
            onePass.Release();
        }
    }

    public override void Dispose()
    {
        onePass.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = clock.CreateTimer(_ => Wake(), null, TimeSpan.Zero, Interval);
        using var endLoop = stoppingToken.Register(() => wakes.Writer.TryComplete());
        var isFailing = false;
        await foreach (var _ in wakes.Reader.ReadAllAsync(CancellationToken.None))
        {
            try
            {
                await HandOutAsync(stoppingToken);
                isFailing = false;
                if (needsRest)
                {
                    needsRest = false;
                    await Task.Delay(RestAfterSlowReading, clock, stoppingToken);
                }
            }
            catch (Exception error)
            {
                if (!isFailing && !stoppingToken.IsCancellationRequested)
                {
                    LogPassFailed(error.Message);
                }

                isFailing = true;
            }
        }
    }

    private int SlotsOf(WorkerKind kind) => census.SlotsOf(kind) is > 0 and var slots ? slots : SlotsUnheardOf;

    /// <returns>False if another gateway is making a pass.</returns>
    private async Task<bool> TryPassAsync(CancellationToken cancellation)
    {
        await using var line = await jobs.OpenLineAsync(cancellation);
        if (await line.TryLockAsync())
        {
            lockedOutSince = null;
        }
        else
        {
            lockedOutSince ??= clock.GetTimestamp();
            if (clock.GetElapsedTime(lockedOutSince.Value) < LockPatience)
            {
                return false;
            }
        }

        var chosen = await ChooseAsync(line);
        var sends = new List<(Job Job, List<PendingWork> Work)>();
        foreach (var own in chosen.GroupBy(work => work.Job))
        {
            sends.Add((await line.GetJobAsync(own.Key), [.. own]));
        }

        if (chosen.Count > 0)
        {
            await line.CommitAsync();
        }

        foreach (var (job, work) in sends)
        {
            dispatcher.Send(job, work);
        }

        return true;
    }

    private async Task<List<PendingWork>> ChooseAsync(Line line)
    {
        var chosen = new List<PendingWork>();
        var stuck = new HashSet<string>();
        List<HeldWork>? front = null;
        foreach (var (kind, turn) in turns)
        {
            var slots = SlotsOf(kind);
            var isFilled = false;
            while (!isFilled)
            {
                // A job whose work has gone astray cannot end its round, and more of its results might only pile up.
                var allOut = (await line.ReadOutAsync()).ToLookup(lostWork.IsAstray);
                stuck.UnionWith(allOut[true].Select(work => work.Key.Job));
                var busy = allOut[false].ToList();
                if (!turn.HasRoom(slots, busy))
                {
                    break;
                }

                front ??= await ReadFrontAsync(line, stuck.Count);
                var held = front.FindAll(work => !stuck.Contains(work.Standing.Job));
                isFilled = true;
                foreach (var (job, count) in turn.Deal(slots, held, busy, line.Now).CountBy(job => job))
                {
                    var letOut = await line.LetOutAsync(job, kind, count);
                    chosen.AddRange(letOut);
                    if (letOut.Count < count)
                    {
                        // Its rows are locked, so the slots are dealt again without it.
                        stuck.Add(job);
                        isFilled = false;
                    }
                }
            }
        }

        return chosen;
    }

    private async Task<List<HeldWork>> ReadFrontAsync(Line line, int stuckJobs)
    {
        var started = clock.GetTimestamp();
        var front = await line.ReadFrontAsync(JobsInView + turns.Keys.Max(SlotsOf) + stuckJobs);
        needsRest = front.Count > JobsInView && clock.GetElapsedTime(started) > SlowReading;
        return front;
    }

    [LoggerMessage(LogLevel.Warning, "Could not hand out subproblems: {Cause}")]
    private partial void LogPassFailed(string cause);
}
