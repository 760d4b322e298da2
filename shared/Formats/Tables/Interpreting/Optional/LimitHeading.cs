using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>What a heading such as "Max round-trip latency (ms)" says about its figures.</summary>
/// <param name="IsLimit">It says that they are the most allowed. Otherwise they may have been measured.</param>
/// <param name="IsRoundTrip">They count the way there and back.</param>
/// <param name="Unit">Null if each cell must name its own.</param>
internal sealed record LimitHeading(bool IsLimit, bool IsRoundTrip, string? Unit)
{
    private const double MicrosecondsPerMillisecond = 1_000;

    /// <summary>Null for any other heading. One unknown word, as in "Max delay variation", makes it another.</summary>
    public static LimitHeading? Of(string heading)
    {
        var words = Headings.Fold(heading) == "maxkm" ? ["max", "km"] : Headings.Words(heading);
        var units = Array.FindAll(words, word => KmPer(word) is not null);
        var others = words.Except(units);
        var isKnown = others.All(word => MeansLimit(word) || MeansLatency(word) || MayStandBeside(word));
        if (!isKnown || units.Length > 1)
        {
            return null;
        }

        var unit = units.FirstOrDefault();
        var isLimit = words.Any(MeansLimit) || heading.AsSpan().ContainsAny('<', '≤');
        var isLatency = words.Any(MeansLatency) || (unit is not null && IsTime(unit));
        if (isLatency)
        {
            // "Max (ms)" may as well be the time to switch to the backup.
            return words.Any(MeansLatency) ? new(isLimit, words.Any(MeansRoundTrip), unit) : null;
        }

        var isLength = unit is not null || words.Any(LengthHeading.MeansLength);
        if (!isLimit || !isLength)
        {
            return null;
        }

        unit ??= words.Contains("mileage") ? "mi" : "km";
        return new(IsLimit: true, words.Any(MeansRoundTrip), unit);
    }

    /// <summary>The heading of a column that the planner says is a limit, whatever its words.</summary>
    public static LimitHeading OfChosen(string heading)
    {
        var words = Headings.Words(heading);
        var unit = Of(heading)?.Unit ?? Array.Find(words, word => KmPer(word) is not null);
        return new(IsLimit: true, words.Any(MeansRoundTrip), unit);
    }

    public static bool IsTime(string unit) => Headings.UnitKm(unit) is null;

    /// <summary>The kilometres in a unit of length or of time, or null for any other word.</summary>
    public static double? KmPer(string unit) =>
        unit switch
        {
            "ms" or "msec" or "millisecond" or "milliseconds" => Latency.KmPerMillisecond,

            // The micro sign, and the Greek letter that looks the same.
            "\u00B5s" or "\u03BCs" or "us" or "usec" or "microsecond" or "microseconds" => Latency.KmPerMillisecond
                / MicrosecondsPerMillisecond,
            _ => Headings.UnitKm(unit),
        };

    private static bool MeansRoundTrip(string word) => word is "rtt" or "rtd" or "round" or "roundtrip" or "two";

    private static bool MeansLimit(string word) =>
        word
            is "max"
                or "maximum"
                or "maximal"
                or "limit"
                or "budget"
                or "bound"
                or "sla"
                or "allowed"
                or "required"
                or "requirement"
                or "target";

    private static bool MeansLatency(string word) => word is "latency" or "delay" or "latenz" or "rtt" or "rtd";

    private static bool MayStandBeside(string word) =>
        LengthHeading.MeansLength(word)
        || MeansRoundTrip(word)
        || word is "path" or "route" or "in" or "one" or "way" or "oneway" or "trip" or "time" or "propagation";
}
