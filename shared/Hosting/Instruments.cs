using System.Diagnostics;
using System.Diagnostics.Metrics;
using Lineweave.Core;

namespace Lineweave.Hosting;

/// <summary>
/// Lineweave's own spans and metrics. docs/monitoring.md lists them, and dashboards depend on the names.
/// </summary>
public static class Instruments
{
    internal const string Name = "Lineweave";

    internal static readonly double[] BucketSeconds = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];

    private static readonly Meter Meter = new(Name);
    private static readonly InstrumentAdvice<double> Durations = new() { HistogramBucketBoundaries = BucketSeconds };

    public static ActivitySource Source { get; } = new(Name);

    public static Counter<long> JobsAccepted { get; } =
        Meter.CreateCounter<long>("lineweave.jobs.accepted", "{job}", "Stored as new jobs.");

    public static Counter<long> JobsRefused { get; } =
        Meter.CreateCounter<long>("lineweave.jobs.refused", "{job}", "Turned away by a full backlog.");

    public static Histogram<double> JobSeconds { get; } =
        Meter.CreateHistogram("lineweave.job.duration", "s", "From acceptance to the end.", advice: Durations);

    public static Gauge<long> BacklogJobs { get; } =
        Meter.CreateGauge<long>("lineweave.backlog.jobs", "{job}", "Unfinished, on all gateways.");

    public static Gauge<long> BacklogSubproblems { get; } =
        Meter.CreateGauge<long>("lineweave.backlog.subproblems", "{subproblem}", "Unanswered, on all gateways.");

    public static Gauge<long> WorkerSlots { get; } =
        Meter.CreateGauge<long>("lineweave.worker.slots", "{slot}", "Of the workers that are alive.");

    public static Histogram<double> SubproblemSeconds { get; } =
        Meter.CreateHistogram("lineweave.subproblem.duration", "s", "Time in the solver.", advice: Durations);

    public static Histogram<double> QueueWaitSeconds { get; } =
        Meter.CreateHistogram(
            "lineweave.subproblem.wait",
            "s",
            "From being planned until a slot had it.",
            advice: Durations
        );

    public static Counter<long> Retries { get; } =
        Meter.CreateCounter<long>("lineweave.subproblem.retries", "{subproblem}", "Sent again.");

    public static KeyValuePair<string, object?> Tag(WorkerKind worker) =>
        new("worker", worker == WorkerKind.Routing ? "routing" : "decomposition");
}
