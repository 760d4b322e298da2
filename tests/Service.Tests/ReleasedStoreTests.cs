using System.Data.Common;
using Lineweave.LongRunning;
using Lineweave.Mapping;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Lineweave.Service.Tests;

/// <summary>Today's services take over the job stores that a release left when it was killed.</summary>
public sealed class ReleasedStoreTests(ServersFixture shared)
{
    /// <summary>What scripts/record-stored-data gives the job that it interrupts.</summary>
    private static readonly SolveOptions UnfinishedOptions = new() { Seed = 8, Effort = 8 };

    /// <summary>Long enough for every pending subproblem to be overdue, and well within the retention.</summary>
    private static readonly TimeSpan Downtime = TimeSpan.FromHours(1);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task A_SQLite_store_opens_whole_and_its_running_job_finishes(string version)
    {
        var release = new Release(version);
        await using var cluster = new Cluster();
        var folder = Directory.CreateDirectory(cluster.PathOf("data"));
        var file = Path.Combine(folder.FullName, "jobs.db");
        await using (var connection = new SqliteConnection($"Data Source={file};Pooling=false"))
        {
            await RestoreAsync(connection, release.Read("sqlite.sql"));
        }

        var gateway = await cluster.StartServeAsync();

        await CheckJobsAsync(gateway, release);
        Assert.Empty(cluster.Errors);
    }

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task A_PostgreSQL_store_opens_whole_and_its_running_job_finishes(string version)
    {
        var release = new Release(version);
        var database = await shared.Servers.Database.AddDatabaseAsync();
        await using (var connection = new NpgsqlConnection(database))
        {
            await RestoreAsync(connection, release.Read("postgres.sql"));
        }

        await using var cluster = new Cluster(await shared.Servers.Broker.AddVirtualHostAsync(), database);
        await cluster.StartRoutingWorkersAsync();
        await cluster.StartDecompositionWorkersAsync();
        var gateway = await cluster.StartGatewayAsync();

        await CheckJobsAsync(gateway, release);
        Assert.Empty(cluster.Errors);
    }

    /// <summary>Loads a dump, and moves all its times alike, so that today's date does not matter.</summary>
    private static async Task RestoreAsync(DbConnection connection, string dump)
    {
        await connection.OpenAsync(Cancellation);
        await ExecuteAsync(connection, dump);
        Assert.Equal(1, await NumberAsync(connection, "SELECT COUNT(*) FROM plans"));
        Assert.NotEqual(0, await NumberAsync(connection, "SELECT COUNT(*) FROM subproblems WHERE outcome IS NULL"));
        Assert.NotEqual(0, await NumberAsync(connection, "SELECT COUNT(outcome) FROM subproblems"));

        var lastRoundAt = await NumberAsync(connection, "SELECT MAX(round_started_at) FROM jobs");
        var shift = (DateTimeOffset.UtcNow - Downtime).ToUnixTimeMilliseconds() - lastRoundAt;
        await ExecuteAsync(
            connection,
            $"""
            UPDATE jobs SET
                created_at = created_at + {shift},
                hand_in_by = hand_in_by + {shift},
                due_at = due_at + {shift},
                round_started_at = round_started_at + {shift},
                ended_at = ended_at + {shift};
            UPDATE subproblems SET due_at = due_at + {shift};
            """
        );
    }

    private static async Task CheckJobsAsync(GatewayProcess gateway, Release release)
    {
        var listed = await gateway.Operations.ListOperationsAsync(new ListOperationsRequest(), Problems.Patiently);
        var oldestFirst = listed.Operations.Reverse().ToList();

        Assert.Equal(3, oldestFirst.Count);
        await CheckFinishedAsync(gateway, oldestFirst[0], release, "limited");
        await CheckFinishedAsync(gateway, oldestFirst[1], release, "unlimited");
        await CheckResumedAsync(gateway, oldestFirst[2].Name);
    }

    private static async Task CheckFinishedAsync(GatewayProcess gateway, Operation job, Release release, string sample)
    {
        var problem = Problem.Parser.ParseJson(release.Read($"{sample}.problem.json"));
        var design = Design.Parser.ParseJson(release.Read($"{sample}.design.json"));

        Assert.True(job.Done);
        var state = job.Metadata.Unpack<SolveMetadata>();
        Assert.Equal(problem.Name, state.ProblemName);
        Assert.Equal(design.Cost, state.BestCost);
        Assert.Equal(problem, await ProblemOfAsync(gateway, job.Name));
        Assert.Equal(design, await gateway.DesignOfAsync(job.Name));
    }

    private static async Task CheckResumedAsync(GatewayProcess gateway, string job)
    {
        var problem = await ProblemOfAsync(gateway, job);
        var design = await gateway.DesignOfAsync(job);

        var verdict = Core.Verifier.Verify(Core.Problem.From(problem.ToModel()), design.ToModel());
        Assert.Empty(verdict.Violations);

        // The release ran the first rounds, so the job is past any stage that has since been put among those.
        var undisturbed = Problems.DesignInProcess(new SolveRequest { Problem = problem, Options = UnfinishedOptions });
        Assert.Equal(undisturbed.Cost, design.Cost);
        Assert.Equal(undisturbed.Warnings, design.Warnings);
        Assert.InRange(design.LowerBound, 1, undisturbed.LowerBound);
    }

    private static async Task<Problem> ProblemOfAsync(GatewayProcess gateway, string job)
    {
        var response = await gateway.Client.GetProblemAsync(new GetProblemRequest { Name = job }, Problems.Patiently);
        return response.Problem;
    }

    private static async Task ExecuteAsync(DbConnection connection, string script)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = script;
        await command.ExecuteNonQueryAsync(Cancellation);
    }

    private static async Task<long> NumberAsync(DbConnection connection, string query)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = query;
        return Assert.IsType<long>(await command.ExecuteScalarAsync(Cancellation));
    }
}
