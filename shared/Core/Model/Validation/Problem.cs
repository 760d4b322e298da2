using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Core;

/// <summary>A problem that is known to be well formed.</summary>
public sealed class Problem
{
    private Problem(ProblemSpec spec, Instance whole)
    {
        Spec = spec;
        (Live, var liveLines) = ProblemValidator.ValidateLiveRoutes(spec, whole);
        var rest = liveLines.Length == 0 ? whole : whole.With(Live.SubtractFrom(whole.Requests), live: liveLines);
        Obstacles = new Obstacles(spec, rest);
        Carriable = [.. Enumerable.Range(0, rest.Requests.Length).Where(Obstacles.LetPass)];
        Instance = rest.With(requests: [.. Carriable.Select(demand => rest.Requests[demand])]);
    }

    /// <summary>The problem as it was given.</summary>
    public ProblemSpec Spec { get; }

    /// <summary>What the solvers see: only the units that are not live, and have some way through.</summary>
    internal Instance Instance { get; }

    /// <summary>The index in <see cref="Spec"/> of each request of <see cref="Instance"/>.</summary>
    internal int[] Carriable { get; }

    internal Obstacles Obstacles { get; }

    internal LiveTraffic Live { get; }

    /// <summary>Validates a problem.</summary>
    /// <exception cref="InvalidInputException">It has faults; all of them are listed.</exception>
    public static Problem From(ProblemSpec spec) => new(spec, ProblemValidator.Validate(spec));
}
