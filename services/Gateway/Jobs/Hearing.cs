using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Knows over what time this gateway would have heard a worker, by sending itself notices. Without it, a gateway that
/// was frozen or cut off from the broker would take every worker for silent.
/// </summary>
internal sealed class Hearing(IWorkSender bus, TimeProvider clock) : INoticeHandler
{
    /// <summary>A longer time between two echoes, or on the way of one, is a break in the hearing.</summary>
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(2);

    private readonly string id = Guid.NewGuid().ToString("N");
    private readonly Lock gate = new();
    private Period unbroken = new(clock.GetUtcNow(), clock.GetUtcNow());

    /// <summary>The latest stretch of time in which notices were arriving.</summary>
    public Period Unbroken
    {
        get
        {
            lock (gate)
            {
                return unbroken;
            }
        }
    }

    public Task CallAsync()
    {
        var echo = new Echo { Gateway = id, SentAtUnixMs = clock.GetUtcNow().ToUnixTimeMilliseconds() };
        return bus.AnnounceAsync(new Notice { Echo = echo });
    }

    public void Handle(Notice notice)
    {
        if (notice.Echo?.Gateway != id)
        {
            return;
        }

        var now = clock.GetUtcNow();
        var sentAt = DateTimeOffset.FromUnixTimeMilliseconds(notice.Echo.SentAtUnixMs);
        lock (gate)
        {
            if (now - unbroken.Until > LongestGap)
            {
                unbroken = new Period(now, now);
            }
            else if (sentAt > unbroken.Until)
            {
                unbroken = unbroken with { Until = sentAt };
            }
        }
    }
}

internal readonly record struct Period(DateTimeOffset Since, DateTimeOffset Until);
