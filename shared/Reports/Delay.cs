using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports;

/// <summary>The time that light takes through fibre, one way. Equipment adds none here.</summary>
internal static class Delay
{
    /// <summary>To the nearest microsecond.</summary>
    public static double? MillisecondsOver(double? km) =>
        km is { } length ? Math.Round(length / Latency.KmPerMillisecond, digits: 3) : null;
}
