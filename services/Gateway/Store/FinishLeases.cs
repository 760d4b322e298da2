using Lineweave.Mapping;

namespace Lineweave.Gateway.Store;

/// <summary>
/// Says which gateway makes a job's design. The lease is the job's due time, and its plan counts the takeovers.
/// </summary>
internal sealed class FinishLeases(Database database, TimeProvider clock)
{
    /// <summary>How long a gateway may be silent before another takes over.</summary>
    public static readonly TimeSpan Length = TimeSpan.FromSeconds(10);

    /// <summary>Takes over a job whose lease has run out. A first lease comes with the final plan.</summary>
    /// <returns>The plan to finish, or null if another gateway has taken over.</returns>
    public async Task<FinalPlan?> TryTakeAsync(Job job, FinalPlan plan, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (job.DueAt > now)
        {
            return plan.Takeovers == 0 ? plan : null;
        }

        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        var taken = await session.ExecuteAsync(
            $"""
            UPDATE jobs SET due_at = {now + Length}
            WHERE name = {job.Name} AND state = {JobState.Finishing} AND due_at = {job.DueAt}
            """
        );
        if (taken == 0)
        {
            return null;
        }

        // Counted before the work, which may kill this gateway.
        var counted = plan.WithTakeovers(plan.Takeovers + 1);
        await session.ExecuteAsync($"UPDATE plans SET plan = {counted.Bytes} WHERE job = {job.Name}");
        await session.CommitAsync();
        return counted;
    }

    /// <summary>Keeps every gateway from taking over for so long.</summary>
    public async Task ExtendAsync(string job, TimeSpan time, CancellationToken cancellation)
    {
        var dueAt = clock.GetUtcNow() + time;
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        await session.ExecuteAsync(
            $"UPDATE jobs SET due_at = {dueAt} WHERE name = {job} AND state = {JobState.Finishing}"
        );
        await session.CommitAsync();
    }

    /// <summary>Takes back the count of a takeover that ended through no fault of the job.</summary>
    public async Task ExcuseAsync(string job, FinalPlan plan, CancellationToken cancellation)
    {
        var excused = plan.WithTakeovers(plan.Takeovers - 1);
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        await session.ExecuteAsync($"UPDATE plans SET plan = {excused.Bytes} WHERE job = {job}");
        await session.CommitAsync();
    }
}
