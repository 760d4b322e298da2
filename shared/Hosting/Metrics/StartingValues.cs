using System.Diagnostics.Metrics;
using Lineweave.Hosting.Bus;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Hosting.Metrics;

/// <summary>Gives each counter and gauge its first value as the process starts.</summary>
internal sealed class StartingValues(KnownSeries known, IWorkSender bus) : IHostedService, IDisposable
{
    /// <summary>A meter of its own, so that nothing asks the bus once this service has been disposed.</summary>
    private readonly Meter meter = new(Instruments.Name);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var (counter, labels) in known.Counters)
        {
            counter.Add(0, labels);
        }

        foreach (var (gauge, labels) in known.Gauges)
        {
            gauge.Record(0, labels);
        }

        meter.CreateObservableGauge(
            "lineweave.broker.connected",
            () => bus.IsConnected ? 1 : 0,
            description: "1 while this process is connected to the broker."
        );
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => meter.Dispose();
}
