using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Hosting.Bus;

/// <summary>Lets a send finish after its caller has stopped waiting, unless the broker is away.</summary>
/// <remarks>
/// MassTransit takes a cancelled send for a fault: it logs an error, and closes the channel under the other sends.
/// A broker that is only slow deserves neither, so a caller's token never reaches MassTransit.
/// </remarks>
internal sealed class OpenSends(IBusControl bus, HostSettings settings, TimeProvider clock) : IHostedService
{
    /// <summary>
    /// How long a send may go on unawaited: two heartbeats, after which a silent broker counts as dead. It keeps sends
    /// from piling up before a broker that stays connected but takes nothing.
    /// </summary>
    private static readonly TimeSpan LongestUnawaited = 2 * BrokerConnection.HeartbeatInterval;

    /// <summary>How often an unawaited send looks whether the broker is still there.</summary>
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<Task, bool> open = new();

    public bool IsConnected => bus.CheckHealth().Status == BusHealthStatus.Healthy;

    /// <param name="send">Starts the send, with the token that aborts it.</param>
    /// <param name="patience">Ends the caller's wait. The message may still arrive.</param>
    public async Task RunAsync(Func<CancellationToken, Task> send, CancellationToken patience)
    {
        patience.ThrowIfCancellationRequested();
        var sending = SeeThroughAsync(send, patience);
        open[sending] = true;
        _ = sending.ContinueWith(ended => open.TryRemove(ended, out _), TaskScheduler.Default);
        await sending.WaitAsync(patience);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Runs before the bus stops, which would also abort the open sends.</summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        var allEnded = Task.WhenAll(open.Keys).WaitAsync(settings.DrainTime, clock, cancellationToken);
        await allEnded.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SeeThroughAsync(Func<CancellationToken, Task> send, CancellationToken patience)
    {
        using var abort = new CancellationTokenSource();
        var sending = send(abort.Token);
        await sending.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        var unawaitedSince = clock.GetTimestamp();
        while (!sending.IsCompleted && IsConnected && clock.GetElapsedTime(unawaitedSince) < LongestUnawaited)
        {
            await Task.WhenAny(sending, Task.Delay(CheckInterval, clock, CancellationToken.None));
        }

        if (!sending.IsCompleted)
        {
            await abort.CancelAsync();
        }

        await sending;
    }
}
