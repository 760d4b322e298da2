using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>The rule that says what a path costs. Scores, routers and linear programs all ask it.</summary>
/// <remarks>
/// The search's bit sets and the bounds count sections without tracing a path. They rely on one property: of two paths
/// for a request, the one with fewer sections is never dearer.
/// </remarks>
internal static class PathCost
{
    /// <summary>What a section adds for one unit, for routers that build a path a section at a time.</summary>
    public const int PerSection = 1;

    /// <summary>The cost of one unit on a path.</summary>
    public static int Of(Instance instance, Joins joins, int[] path, ReadOnlySpan<long> tuning = default) =>
        PerSection * Sections.Count(instance, joins, path, tuning);

    /// <summary>The same if it may take only the wavelengths that are free.</summary>
    public static int Within(Spectrum? spectrum, Instance instance, Joins joins, int[] path)
    {
        long[] tuning = spectrum is null ? [] : new long[path.Length];
        spectrum?.FirstFit(path, tuning);
        return Of(instance, joins, path, tuning);
    }

    public static long Of(Instance instance, Joins joins, Flow flow) => flow.Units * OfUnit(instance, joins, flow);

    /// <summary>A backup counts like any other path.</summary>
    public static int OfUnit(Instance instance, Joins joins, Flow flow)
    {
        var ofBackup = flow.Backup is { } backup ? Of(instance, joins, backup, flow.TuningOfBackup) : 0;
        return Of(instance, joins, flow.Path, flow.TuningOfPath) + ofBackup;
    }
}
