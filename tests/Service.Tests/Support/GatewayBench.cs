using System.Threading.Channels;
using Lineweave.Core;
using Lineweave.Gateway;
using Lineweave.Gateway.Api;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.Mapping;
using Lineweave.Queue.V1;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Service.Tests.Support;

/// <summary>The gateway's jobs and store in this process, with the test as the bus and the workers.</summary>
internal sealed class GatewayBench(string? postgres) : IWorkSender, IAsyncDisposable
{
    public const int Backlog = 4;

    private static readonly WorkSolver Solver = new(TimeProvider.System);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-store-");
    private readonly MovableClock clock = new();
    private Channel<WorkItem> sent = null!;
    private IHost host = null!;

    /// <summary>The gateway's time, which stands still but for <see cref="PassAsync"/>.</summary>
    public DateTimeOffset Now => clock.GetUtcNow();

    public bool IsDurable => false;

    public bool IsConnected => true;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static async Task<GatewayBench> StartAsync(string? postgres)
    {
        var bench = new GatewayBench(postgres);
        await bench.StartHostAsync();
        return bench;
    }

    public static WorkResult Solve(WorkItem item) =>
        new()
        {
            Key = item.Key,
            Attempt = item.Attempt,
            Outcome = Solver.Solve(item.Instance, item.Subproblem, CancellationToken.None),
        };

    public Task SendAsync(WorkerKind worker, WorkItem item, CancellationToken cancellation) =>
        sent.Writer.WriteAsync(item, cancellation).AsTask();

    public Task AnnounceAsync(Notice notice)
    {
        foreach (var handler in host.Services.GetServices<INoticeHandler>())
        {
            handler.Handle(notice);
        }

        return Task.CompletedTask;
    }

    /// <summary>Takes the next subproblem that is sent.</summary>
    public Task<WorkItem> TakeAsync() =>
        sent.Reader.ReadAsync(Cancellation).AsTask().WaitAsync(Patience.Limit, Cancellation);

    /// <summary>Moves the clock on, once the gateway has noted every send at the time before.</summary>
    public async Task PassAsync(TimeSpan time)
    {
        await Patience.UntilAsync(
            async () =>
                await CountAsync($"SELECT COUNT(*) FROM subproblems WHERE due_at IS NOT NULL AND sends = 0") == 0,
            () => "the sends"
        );
        clock.Ahead += time;
    }

    public async Task<string> SubmitAsync(
        SolveRequest request,
        DateTimeOffset? deadline = null,
        string owner = "anyone"
    )
    {
        var jobs = await Get<JobStarter>().StartAsync([Submissions.Check(request)], owner, deadline, Cancellation);
        return jobs.Single().Name;
    }

    public Task<Job?> FindAsync(string job) => Get<JobStore>().FindAsync(job, Cancellation);

    public Task DeliverAsync(WorkResult result) => Get<IWorkResultHandler>().HandleAsync(result, Cancellation);

    /// <summary>
    /// Takes all the work that is out, as soon as it has been sent. There is none when no job is running.
    /// </summary>
    public async Task<List<WorkItem>> TakeRoundAsync()
    {
        await Get<Scheduler>().HandOutAsync(Cancellation);
        var pending = await CountAsync($"SELECT COUNT(*) FROM subproblems WHERE due_at IS NOT NULL");
        var round = new List<WorkItem>();
        while (round.Count < pending)
        {
            round.Add(await TakeAsync());
        }

        return round;
    }

    /// <summary>Answers round after round, and returns the design of a job that fits one page.</summary>
    public async Task<V1.Design> FinishAsync(string job, Func<List<WorkItem>, IEnumerable<WorkResult>> answer)
    {
        while (await TakeRoundAsync() is { Count: > 0 } round)
        {
            foreach (var result in answer(round))
            {
                await DeliverAsync(result);
            }
        }

        return await DesignOfAsync(job);
    }

    /// <summary>Waits for a job to end well, and returns its design, which must fit one page.</summary>
    public async Task<V1.Design> DesignOfAsync(string job)
    {
        var found = await FindAsync(job);
        var ended = await Get<JobWatcher>().WaitAsync(found!, Cancellation).WaitAsync(Patience.Limit, Cancellation);
        Assert.Null(ended!.Error);
        return (await Get<DesignStore>().FindAsync(job, 0, Cancellation))!.Part;
    }

    /// <summary>Loses everything but the store.</summary>
    public async Task RestartAsync()
    {
        await StopHostAsync();
        await StartHostAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopHostAsync();
        folder.Delete(recursive: true);
    }

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public async Task<int> CountAsync(FormattableString query)
    {
        await using var session = await Get<Database>().ReadAsync(Cancellation);
        return await session.FindAsync(query, row => row.GetInt32(0));
    }

    private Task StartHostAsync()
    {
        sent = Channel.CreateUnbounded<WorkItem>();
        var settings = new GatewaySettings
        {
            DataDirectory = folder.FullName,
            Database = postgres,
            Backlog = Backlog,
        };
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Services.AddSingleton<TimeProvider>(clock)
            .AddSingleton<IWorkSender>(this)
            .AddStore(settings)
            .AddJobs(settings);
        host = builder.Build();
        return host.StartAsync(Cancellation);
    }

    private async Task StopHostAsync()
    {
        await host.StopAsync(Patience.Limit);
        host.Dispose();
    }

    /// <summary>It stands still, so that no work becomes overdue just because the machine is slow.</summary>
    private sealed class MovableClock : TimeProvider
    {
        private readonly DateTimeOffset start = DateTimeOffset.UtcNow;

        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => start + Ahead;
    }
}
