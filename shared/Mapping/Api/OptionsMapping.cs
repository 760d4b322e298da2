using Google.Protobuf.WellKnownTypes;
using Lineweave.Core;

namespace Lineweave.Mapping;

/// <summary>Solve options to and from their message.</summary>
public static class OptionsMapping
{
    // The message's algorithms are in the same order, after ALGORITHM_UNSPECIFIED.
    public static V1.SolveOptions ToMessage(this SolveOptions options) => new()
    {
        Algorithm = (V1.Algorithm)(options.Algorithm + 1),
        TimeLimit = options.TimeLimit?.ToDuration(),
        Effort = options.Effort,
        Seed = options.Seed,
        AllowRepeatedNodes = options.AllowRepeatedNodes,
    };

    public static SolveOptions ToModel(this V1.SolveOptions options) => new()
    {
        Algorithm = options.Algorithm == V1.Algorithm.Unspecified ? Algorithm.Auto : (Algorithm)(options.Algorithm - 1),
        TimeLimit = options.TimeLimit is { } limit ? ToTimeSpan(limit) : null,
        Effort = options.HasEffort ? options.Effort : 1,
        Seed = options.Seed,
        AllowRepeatedNodes = options.AllowRepeatedNodes,
    };

    /// <summary>Never throws, so that an absurd limit is reported as out of range along with the other faults.</summary>
    private static TimeSpan ToTimeSpan(Duration duration) => TimeSpan.FromSeconds(Math.Clamp(duration.Seconds + (duration.Nanos / 1e9), -1e9, 1e9));
}
