using Lineweave.Hosting.Parcels;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Logging;

namespace Lineweave.Hosting.Bus;

/// <summary>Hands whole results to the gateway, and holds each for as long as the store is away.</summary>
internal sealed partial class ResultReceiver(
    IWorkResultHandler handler,
    ParcelFetcher fetcher,
    TimeProvider clock,
    ILogger<ResultReceiver> log
)
{
    // A result that cannot be stored is tried again once quickly, as after a dropped connection, and then steadily.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LaterPause = TimeSpan.FromSeconds(1);

    public async Task TakeAsync(WorkResult result, CancellationToken shutdown)
    {
        if (result.Key is not { } key)
        {
            LogNameless();
            return;
        }

        if (result.OutcomeParcel is { } parcel)
        {
            var outcome = await fetcher.FromWorkerAsync(parcel, key, shutdown);
            if (outcome is null)
            {
                LogOutcomeLost(key.Job, key.Round, key.Index);
                return;
            }

            result = new WorkResult(result) { Outcome = outcome };
        }

        await StoreAsync(result, shutdown);
    }

    private async Task StoreAsync(WorkResult result, CancellationToken shutdown)
    {
        var isFirstTry = true;
        while (true)
        {
            try
            {
                await handler.HandleAsync(result, shutdown);
                return;
            }
            catch (Exception error) when (!shutdown.IsCancellationRequested)
            {
                if (isFirstTry)
                {
                    LogWaiting(result.Key.Job, error.Message);
                }
            }

            await Task.Delay(isFirstTry ? FirstPause : LaterPause, clock, shutdown);
            isFirstTry = false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A result of job {Job} waits until it can be stored: {Cause}")]
    private partial void LogWaiting(string job, string cause);

    [LoggerMessage(LogLevel.Warning, "The outcome of subproblem {Job}/{Round}/{Index} went with its worker")]
    private partial void LogOutcomeLost(string job, int round, int index);

    [LoggerMessage(LogLevel.Warning, "Dropped a result that names no subproblem")]
    private partial void LogNameless();
}
