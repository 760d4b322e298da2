namespace Lineweave.Gateway.Store;

/// <summary>Keeps, for each pending subproblem, the time at which it must be sent again.</summary>
internal sealed class Outbox(Database database, GatewaySettings settings, TimeProvider clock)
{
    /// <summary>How long a gateway has to get a subproblem to the broker before any gateway may try again.</summary>
    public static readonly TimeSpan SendLease = TimeSpan.FromSeconds(10);

    /// <summary>Bounds what one sweep loads and sends.</summary>
    private const int MostClaimedAtOnce = 256;

    /// <summary>Takes the lease on the subproblems that are longest overdue.</summary>
    public async Task<List<PendingWork>> ClaimDueAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        var claimed = await session.QueryAsync(
            $"""
            UPDATE subproblems SET due_at = {now + SendLease}
            WHERE due_at <= {now} AND (job, round, place) IN (
                SELECT job, round, place FROM subproblems
                WHERE due_at <= {now}
                ORDER BY due_at LIMIT {MostClaimedAtOnce} {database.SkipLocked})
            RETURNING {PendingWork.Columns}
            """,
            PendingWork.Read
        );
        await session.CommitAsync();
        return claimed;
    }

    /// <summary>
    /// Notes that the broker has these. The waits grow, because a silent subproblem is usually just far back in its
    /// queue.
    /// </summary>
    public async Task MarkSentAsync(IEnumerable<PendingWork> sent, CancellationToken cancellation)
    {
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        foreach (var work in sent)
        {
            // A row that is locked is being settled, and waiting for it could deadlock.
            await session.ExecuteAsync(
                $"""
                UPDATE subproblems
                SET due_at = {clock.GetUtcNow()} + {settings.ResendAfter} * (sends + 1), sends = sends + 1
                WHERE (job, round, place) IN (
                    SELECT job, round, place FROM subproblems
                    WHERE job = {work.Job} AND round = {work.Round} AND place = {work.Index}
                        AND failures = {work.Failures} AND due_at IS NOT NULL {database.SkipLocked})
                """
            );
        }

        await session.CommitAsync();
    }

    /// <summary>Makes every pending subproblem due now, for when the queues are known to be gone.</summary>
    public async Task MarkAllLostAsync(CancellationToken cancellation)
    {
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        await session.ExecuteAsync($"UPDATE subproblems SET due_at = {clock.GetUtcNow()} WHERE due_at IS NOT NULL");
        await session.CommitAsync();
    }
}
