using System.Diagnostics.Metrics;
using Lineweave.Core;
using Label = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Lineweave.Hosting.Metrics;

/// <summary>
/// Every series that a process records, so that each can be shown from zero. Prometheus sees no increase in a series
/// that first appears at 1, and would miss the first failure.
/// </summary>
internal sealed class KnownSeries
{
    private static readonly string[] Outcomes = ["done", "cancelled", "failed"];
    private static readonly string[] RetryCauses = ["failed", "overdue"];

    public List<(Counter<long> Counter, Label[] Labels)> Counters { get; } = [];

    public List<(Gauge<long> Gauge, Label[] Labels)> Gauges { get; } = [];

    public List<(Histogram<double> Histogram, Label Label)> Histograms { get; } = [];

    public static KnownSeries Of(string serviceName, HostSettings settings)
    {
        var known = new KnownSeries();
        if (serviceName == "lineweave-gateway")
        {
            known.AddThoseOfGateway();
        }

        var standsAlone = settings.Broker is null;
        foreach (var kind in Enum.GetValues<WorkerKind>())
        {
            var worker = Instruments.Tag(kind);
            if (standsAlone || serviceName == $"lineweave-{worker.Value}-worker")
            {
                known.Histograms.Add((Instruments.SubproblemSeconds, worker));
            }
        }

        return known;
    }

    private void AddThoseOfGateway()
    {
        Counters.Add((Instruments.JobsAccepted, []));
        Counters.Add((Instruments.JobsRefused, []));
        Gauges.Add((Instruments.BacklogJobs, []));
        foreach (var cause in RetryCauses)
        {
            Counters.Add((Instruments.Retries, [new Label("cause", cause)]));
        }

        foreach (var outcome in Outcomes)
        {
            Histograms.Add((Instruments.JobSeconds, new Label("outcome", outcome)));
        }

        foreach (var worker in Enum.GetValues<WorkerKind>().Select(Instruments.Tag))
        {
            Gauges.Add((Instruments.BacklogSubproblems, [worker]));
            Gauges.Add((Instruments.WorkerSlots, [worker]));
            Histograms.Add((Instruments.QueueWaitSeconds, worker));
        }
    }
}
