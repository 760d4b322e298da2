using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Service.Tests;

public sealed class SqliteFinishingTests() : FinishingTests(() => Task.FromResult<string?>(null));

public sealed class PostgresFinishingTests(ServersFixture shared)
    : FinishingTests(async () => await shared.Servers.Database.AddDatabaseAsync());

/// <summary>A second gateway, which has trouble with writing designs, tries to finish a job.</summary>
public abstract class FinishingTests(Func<Task<string?>> newDatabase)
{
    private const int MostAttempts = 5;

    /// <summary>Longer than any lease or pause.</summary>
    private static readonly TimeSpan LongWhile = TimeSpan.FromHours(1);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_lease_is_renewed_while_the_work_goes_on()
    {
        await using var gateway = await GatewayBench.StartAsync(await newDatabase());
        var job = await ReadyToFinishAsync(gateway);
        var mayWrite = new TaskCompletionSource();
        var slow = new TroubledGateway(gateway, () => mayWrite.Task.WaitAsync(Cancellation));
        await slow.TryAsync(job);

        slow.Ahead += LongWhile;

        await Patience.UntilAsync(
            async () => (await gateway.FindAsync(job))!.DueAt > slow.GetUtcNow(),
            () => "the renewal"
        );
        mayWrite.SetResult();
        Assert.NotEmpty((await gateway.DesignOfAsync(job)).Routes);
    }

    [Fact]
    public async Task A_job_that_ran_out_of_memory_is_finished_by_another_gateway()
    {
        await using var gateway = await GatewayBench.StartAsync(await newDatabase());
        var job = await ReadyToFinishAsync(gateway);
        var small = new TroubledGateway(gateway, () => throw new InsufficientMemoryException());
        await small.TryAsync(job);

        await Patience.UntilAsync(
            async () =>
            {
                await gateway.PassAsync(LongWhile);
                return (await gateway.FindAsync(job))!.HasEnded;
            },
            () => "the takeover"
        );

        Assert.NotEmpty((await gateway.DesignOfAsync(job)).Routes);
    }

    [Fact]
    public async Task A_job_that_always_runs_out_of_memory_fails_in_the_end()
    {
        await using var gateway = await GatewayBench.StartAsync(await newDatabase());
        var job = await ReadyToFinishAsync(gateway);
        var small = new TroubledGateway(gateway, () => throw new InsufficientMemoryException());

        await small.KeepTryingAsync(job, async () => (await gateway.FindAsync(job))!.HasEnded);

        Assert.Equal(MostAttempts, small.Attempts);
        Assert.Equal(StatusCode.ResourceExhausted, (await gateway.FindAsync(job))!.Error?.StatusCode);
    }

    [Fact]
    public async Task Failures_of_the_store_use_up_no_attempts()
    {
        await using var gateway = await GatewayBench.StartAsync(await newDatabase());
        var job = await ReadyToFinishAsync(gateway);
        var cutOff = new TroubledGateway(gateway, () => throw new StoreException(new IOException("No space left.")));

        await cutOff.KeepTryingAsync(job, () => Task.FromResult(cutOff.Attempts > MostAttempts + 1));

        Assert.Equal(JobState.Finishing, (await gateway.FindAsync(job))!.State);
    }

    /// <summary>Makes a job's plan final, as a gateway that then died would have.</summary>
    private static async Task<string> ReadyToFinishAsync(GatewayBench gateway)
    {
        var job = await gateway.SubmitAsync(Problems.Backbone);
        await gateway.TakeRoundAsync();
        var planner = await gateway.Get<Planners>().FindAsync(job, Cancellation);
        await using var transaction = await gateway.Get<JobStore>().LockAsync(job, Durability.Flushed, Cancellation);
        var (plan, outcomes) = await transaction!.ReadRoundAsync();
        await transaction.BeginRoundAsync(
            planner!.Stop(plan, outcomes),
            TimeSpan.Zero,
            gateway.Get<Scheduler>().RoomAlone
        );
        await transaction.CommitAsync();
        return job;
    }

    /// <summary>Its clock is its own, so that moving it on does not make the bench take the job over.</summary>
    private sealed class TroubledGateway : TimeProvider
    {
        private readonly GatewayBench bench;
        private readonly Finisher finisher;
        private int attempts;

        public TroubledGateway(GatewayBench bench, Func<Task> trouble)
        {
            this.bench = bench;
            var database = new TroubledDatabase(bench.Get<Database>(), () =>
            {
                Interlocked.Increment(ref attempts);
                return trouble();
            });
            var services = bench.Get<IServiceProvider>();
            finisher = ActivatorUtilities.CreateInstance<Finisher>(services, new DesignStore(database), this);
        }

        public TimeSpan Ahead { get; set; }

        public int Attempts => attempts;

        public override DateTimeOffset GetUtcNow() => bench.Now + Ahead;

        public Task TryAsync(string job)
        {
            finisher.Finish(job);
            return Patience.UntilAsync(() => Task.FromResult(Attempts > 0), () => "the attempt");
        }

        public async Task KeepTryingAsync(string job, Func<Task<bool>> isEnough)
        {
            await TryAsync(job);
            await Patience.UntilAsync(
                () =>
                {
                    Ahead += LongWhile;
                    finisher.Finish(job);
                    return isEnough();
                },
                () => "the attempts"
            );
        }
    }

    private sealed class TroubledDatabase(Database real, Func<Task> beforeWrite) : Database
    {
        public override string Description => real.Description;

        public override string BytesType => real.BytesType;

        public override SqlText SkipLocked => real.SkipLocked;

        public override Task<SqlSession> BeginMigrationAsync(CancellationToken cancellation) =>
            real.BeginMigrationAsync(cancellation);

        public override Task<SqlSession> ReadAsync(CancellationToken cancellation) => real.ReadAsync(cancellation);

        public override async Task<SqlSession> WriteAsync(Durability durability, CancellationToken cancellation)
        {
            await beforeWrite();
            return await real.WriteAsync(durability, cancellation);
        }
    }
}
