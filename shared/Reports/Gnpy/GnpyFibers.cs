using System.Text.Json.Nodes;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports.Gnpy;

/// <summary>A link as GNPy's fibres. It puts an amplifier between two of them unless a splice joins them.</summary>
internal sealed class GnpyFibers(Limits limits)
{
    /// <summary>GNPy cuts a fibre of 150 km or more into spans of its own choice.</summary>
    private const double LongestUncutKm = 149;

    private readonly SignalModel signal = new(limits);

    /// <summary>The elements in the order in which light from a site meets them, as yet without ids.</summary>
    public IEnumerable<JsonObject> Along(Link link, string fromSite)
    {
        var runs = signal.SpansOf(link);
        var isCutAsGnpyWould = link.Spans.Count == 0 && limits.SpanKm is null or SignalModel.DefaultSpanKm;
        if (isCutAsGnpyWould)
        {
            // Left to GNPy, so that it confirms the cut as well.
            return [Fiber(link.LengthKm ?? 0, runs[0].LossDbPerKm, connectorsDb: 0)];
        }

        if (fromSite != link.Source)
        {
            Array.Reverse(runs);
        }

        return runs.SelectMany(run => Enumerable.Repeat(run, (int)run.Count)).SelectMany(OneSpanOf);
    }

    /// <summary>The longest piece goes first, since nearly all nonlinear noise arises at the start of a span.</summary>
    private static IEnumerable<JsonObject> OneSpanOf(SpanRun run)
    {
        var restKm = run.Km;
        while (restKm > LongestUncutKm)
        {
            yield return Fiber(LongestUncutKm, run.LossDbPerKm, connectorsDb: 0);
            yield return Splice();
            restKm -= LongestUncutKm;
        }

        yield return Fiber(restKm, run.LossDbPerKm, run.ExtraLossDb);
    }

    private static JsonObject Fiber(double km, double lossDbPerKm, double connectorsDb) =>
        new()
        {
            ["type"] = "Fiber",
            ["type_variety"] = "SSMF",
            ["params"] = new JsonObject
            {
                ["length"] = km,
                ["length_units"] = "km",
                ["loss_coef"] = lossDbPerKm,
                ["con_in"] = 0,
                ["con_out"] = connectorsDb,
            },
        };

    private static JsonObject Splice() =>
        new()
        {
            ["type"] = "Fused",
            ["params"] = new JsonObject { ["loss"] = 0 },
        };
}
