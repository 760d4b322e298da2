using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Lineweave.Hosting.Bus;

/// <summary>Holds the bus back from connecting until a trial login has succeeded.</summary>
/// <remarks>
/// MassTransit's own retries cannot be configured. Their pauses grow to half a minute and never shrink again, and a
/// refused login ends them for good. Behind this gate it does not see the failures.
/// </remarks>
internal sealed partial class BrokerGate(
    HostSettings settings,
    IHostApplicationLifetime lifetime,
    TimeProvider clock,
    ILogger<BrokerGate> log
)
{
    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromSeconds(1);

    /// <summary>How often the log repeats a reason that has not changed.</summary>
    private static readonly TimeSpan ReminderInterval = TimeSpan.FromMinutes(1);

    private readonly Uri address = settings.Broker!;
    private volatile bool hasFailed;
    private volatile bool hasGivenUp;

    /// <summary>Whether any try to connect has failed since the process started.</summary>
    public bool HasFailed => hasFailed;

    /// <summary>Whether the process is ending because its bus will never connect again.</summary>
    public bool HasGivenUp => hasGivenUp;

    /// <summary>
    /// Returns once the factory's connections are being let in. It throws if the process stops first.
    /// </summary>
    public async Task WaitUntilOpenAsync(ConnectionFactory factory)
    {
        var stopping = lifetime.ApplicationStopping;
        var broker = $"{address.Scheme}://{factory.HostName}:{factory.Port}";
        string? loggedReason = null;
        var loggedAt = clock.GetTimestamp();
        while (await TryLoginAsync(factory, stopping) is { } reason)
        {
            hasFailed = true;
            if (reason != loggedReason || clock.GetElapsedTime(loggedAt) >= ReminderInterval)
            {
                LogCannotConnect(broker, reason);
                loggedReason = reason;
                loggedAt = clock.GetTimestamp();
            }

            await Task.Delay(PauseBetweenTries, clock, stopping);
        }

        if (loggedReason is not null)
        {
            LogLetIn(broker);
        }
    }

    /// <summary>A login can still be refused just after its trial. Only a new process recovers from that.</summary>
    public void NoteBusFault(Exception? fault)
    {
        hasFailed = true;
        if (BrokerFailures.IsRefusedLogin(fault) && !lifetime.ApplicationStopping.IsCancellationRequested)
        {
            hasGivenUp = true;
            LogGivenUp();
            lifetime.StopApplication();
        }
    }

    /// <returns>Why it failed, or null.</returns>
    private async Task<string?> TryLoginAsync(ConnectionFactory factory, CancellationToken stopping)
    {
        try
        {
            stopping.ThrowIfCancellationRequested();
            settings.BrokerTls.ApplyTo(factory, address);
            await using var connection = await factory.CreateConnectionAsync("trial login", stopping);

            // A refused virtual host can yield a closed connection and no error. Asking for a channel brings it out.
            await using var channel = await connection.CreateChannelAsync(cancellationToken: stopping);
            await connection.CloseAsync(stopping);
            return null;
        }
        catch (Exception error)
        {
            stopping.ThrowIfCancellationRequested();
            return BrokerFailures.Explain(error, factory, clock.GetUtcNow());
        }
    }

    [LoggerMessage(LogLevel.Warning, "Cannot connect to the broker at {Broker}, and will keep trying. {Reason}")]
    private partial void LogCannotConnect(string broker, string reason);

    [LoggerMessage(LogLevel.Information, "The broker at {Broker} now accepts the connection")]
    private partial void LogLetIn(string broker);

    [LoggerMessage(
        LogLevel.Critical,
        "The broker refused a login that it had just accepted. This process ends, and must be started again"
    )]
    private partial void LogGivenUp();
}
