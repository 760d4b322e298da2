namespace Lineweave.Gateway.Store;

/// <summary>Keeps, for each pending subproblem, the time at which it must be sent again.</summary>
internal sealed class Outbox(Database database, GatewaySettings settings, TimeProvider clock)
{
    /// <summary>How long a gateway has to get a subproblem to the broker before any gateway may try again.</summary>
    public static readonly TimeSpan SendLease = TimeSpan.FromSeconds(10);

    /// <summary>Takes the lease on lost subproblems, but for those that are locked or have changed since.</summary>
    public async Task<List<PendingWork>> ClaimAsync(IEnumerable<OutWork> lost, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var claimed = new List<PendingWork>();
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        foreach (var work in lost)
        {
            var key = work.Key;
            var unchanged = await session.QueryAsync(
                $"""
                UPDATE subproblems SET due_at = {now + SendLease}, out_at = {now}, is_sent = {false}
                WHERE (job, round, place) IN (
                    SELECT job, round, place FROM subproblems
                    WHERE job = {key.Job} AND round = {key.Round} AND place = {key.Index}
                        AND due_at = {work.DueAt} {database.SkipLocked})
                RETURNING {PendingWork.Columns}
                """,
                PendingWork.Read
            );
            claimed.AddRange(unchanged);
        }

        await session.CommitAsync();
        return claimed;
    }

    /// <summary>Notes that the broker has these. The waits grow, in case no worker is there to take them.</summary>
    public async Task MarkSentAsync(IEnumerable<PendingWork> sent, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        foreach (var work in sent)
        {
            // A row that is locked is being settled, and waiting for it could deadlock.
            await session.ExecuteAsync(
                $"""
                UPDATE subproblems
                SET due_at = {now} + {settings.ResendAfter} * (sends + 1), sends = sends + 1,
                    out_at = {now}, is_sent = {true}
                WHERE (job, round, place) IN (
                    SELECT job, round, place FROM subproblems
                    WHERE job = {work.Job} AND round = {work.Round} AND place = {work.Index}
                        AND failures = {work.Failures} AND due_at IS NOT NULL {database.SkipLocked})
                """
            );
        }

        await session.CommitAsync();
    }

    /// <summary>Takes back every subproblem that is out, for when the queues are known to be gone.</summary>
    public async Task MarkAllLostAsync(CancellationToken cancellation)
    {
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        await session.ExecuteAsync(
            $"UPDATE subproblems SET state = {WorkState.Held}, due_at = NULL, sends = 0 WHERE state = {WorkState.Out}"
        );
        await session.CommitAsync();
    }
}
