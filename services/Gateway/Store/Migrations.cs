namespace Lineweave.Gateway.Store;

/// <summary>Brings the store's tables up to date at the start.</summary>
internal sealed class Migrations(Database database) : IHostedService
{
    // Only ever append: a store's version is the number of these that it has had.
    private string[] Scripts =>
        [
            $"""
                CREATE TABLE jobs (
                    name TEXT PRIMARY KEY,
                    owner TEXT NOT NULL,
                    request_id TEXT,
                    created_at BIGINT NOT NULL,
                    state INTEGER NOT NULL,
                    hand_in_by BIGINT,
                    due_at BIGINT,
                    round_started_at BIGINT NOT NULL,
                    spent BIGINT NOT NULL,
                    progress {database.BytesType} NOT NULL,
                    cancelled BOOLEAN NOT NULL,
                    trace TEXT,
                    ended_at BIGINT,
                    error_code INTEGER,
                    error TEXT,
                    UNIQUE (owner, request_id));
                CREATE INDEX jobs_by_owner ON jobs (owner, name);
                CREATE INDEX jobs_by_end ON jobs (ended_at) WHERE ended_at IS NOT NULL;
                CREATE INDEX jobs_by_state ON jobs (state);
                CREATE INDEX jobs_by_due_time ON jobs (due_at) WHERE due_at IS NOT NULL;

                CREATE TABLE requests (
                    job TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
                    request {database.BytesType} NOT NULL);

                CREATE TABLE plans (
                    job TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
                    plan {database.BytesType} NOT NULL);

                -- Only the current round of each job. A subproblem has a due time for as long as it is out.
                CREATE TABLE subproblems (
                    job TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE,
                    round INTEGER NOT NULL,
                    place INTEGER NOT NULL,
                    worker INTEGER NOT NULL,
                    state INTEGER NOT NULL,
                    due_at BIGINT,
                    sends INTEGER NOT NULL DEFAULT 0,
                    failures INTEGER NOT NULL DEFAULT 0,
                    solve_time INTEGER NOT NULL DEFAULT 0,
                    subproblem {database.BytesType} NOT NULL,
                    outcome {database.BytesType},
                    PRIMARY KEY (job, round, place));
                CREATE INDEX subproblems_by_due_time ON subproblems (due_at) WHERE due_at IS NOT NULL;

                CREATE TABLE design_pages (
                    job TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE,
                    number INTEGER NOT NULL,
                    is_last BOOLEAN NOT NULL,
                    page {database.BytesType} NOT NULL,
                    PRIMARY KEY (job, number));
                """,
            // A gateway of release 0.1.0 may still be writing, and sets none of these columns.
            """
                ALTER TABLE jobs ADD COLUMN size BIGINT NOT NULL DEFAULT 10000;
                ALTER TABLE jobs ADD COLUMN served BIGINT NOT NULL DEFAULT 0;
                ALTER TABLE jobs ADD COLUMN in_line_since BIGINT NOT NULL DEFAULT 0;
                ALTER TABLE jobs ADD COLUMN awaited_until BIGINT NOT NULL DEFAULT 0;
                ALTER TABLE jobs ADD COLUMN reported INTEGER NOT NULL DEFAULT 0;

                ALTER TABLE subproblems ADD COLUMN out_at BIGINT;
                ALTER TABLE subproblems ADD COLUMN is_sent BOOLEAN;
                CREATE INDEX subproblems_by_state ON subproblems (state, job, worker);

                -- Whoever hands out slots locks its one row.
                CREATE TABLE line_lock (id INTEGER PRIMARY KEY);
                INSERT INTO line_lock (id) VALUES (1);
                """,
        ];

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await using var session = await database.BeginMigrationAsync(cancellationToken);
        await session.ExecuteScriptAsync("CREATE TABLE IF NOT EXISTS migrations (version INTEGER PRIMARY KEY)");
        var version = await session.FindAsync($"SELECT COALESCE(MAX(version), 0) FROM migrations", row =>
            row.GetInt32(0)
        );
        var scripts = Scripts;
        if (version > scripts.Length)
        {
            throw new IOException(
                $"The job store is at version {version}, "
                    + $"and this Lineweave knows only up to {scripts.Length}. Upgrade it."
            );
        }

        foreach (var script in scripts.Skip(version))
        {
            await session.ExecuteScriptAsync(script);
            version++;
            await session.ExecuteAsync($"INSERT INTO migrations (version) VALUES ({version})");
        }

        await session.CommitAsync();
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
