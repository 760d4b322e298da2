using Google.Protobuf.WellKnownTypes;
using Lineweave.Core;

namespace Lineweave.Mapping;

/// <summary>Solve options to and from their message.</summary>
public static class OptionsMapping
{
    /// <summary>Far beyond any valid time limit, and well within what a <see cref="TimeSpan"/> holds.</summary>
    private const double MostSeconds = 1e9;

    public static V1.SolveOptions ToMessage(this SolveOptions options) =>
        new()
        {
            Algorithm = options.Algorithm.ToMessage(),
            TimeLimit = options.TimeLimit?.ToDuration(),
            Effort = options.Effort,
            Seed = options.Seed,
            AllowRepeatedNodes = options.AllowRepeatedNodes,
        };

    public static SolveOptions ToModel(this V1.SolveOptions options) =>
        new()
        {
            Algorithm = options.Algorithm.ToModel(),
            TimeLimit = options.TimeLimit is { } limit ? ToTimeSpan(limit) : null,
            Effort = options.HasEffort ? options.Effort : 1,
            Seed = options.Seed,
            AllowRepeatedNodes = options.AllowRepeatedNodes,
        };

    // The message's algorithms are in the same order, after ALGORITHM_UNSPECIFIED.
    internal static V1.Algorithm ToMessage(this Algorithm algorithm) => (V1.Algorithm)(algorithm + 1);

    internal static Algorithm ToModel(this V1.Algorithm algorithm) =>
        algorithm == V1.Algorithm.Unspecified ? Algorithm.Auto : (Algorithm)(algorithm - 1);

    /// <summary>
    /// Never throws, so that an absurd limit is reported as out of range along with the other faults.
    /// </summary>
    private static TimeSpan ToTimeSpan(Duration duration)
    {
        var seconds = duration.Seconds + ((double)duration.Nanos / Duration.NanosecondsPerSecond);
        return TimeSpan.FromSeconds(Math.Clamp(seconds, -MostSeconds, MostSeconds));
    }
}
