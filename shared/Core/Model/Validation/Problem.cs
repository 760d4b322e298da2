using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Core;

/// <summary>A problem that is known to be well formed.</summary>
public sealed class Problem
{
    private Problem(ProblemSpec spec, Instance whole)
    {
        Spec = spec;
        Obstacles = new Obstacles(spec, whole);
        Carriable = [.. Enumerable.Range(0, whole.Requests.Length).Where(Obstacles.LetPass)];
        Instance = whole.With(requests: [.. Carriable.Select(demand => whole.Requests[demand])]);
    }

    /// <summary>The problem as it was given.</summary>
    public ProblemSpec Spec { get; }

    /// <summary>What the solvers see: only the demands that have units and some way through.</summary>
    internal Instance Instance { get; }

    /// <summary>The index in <see cref="Spec"/> of each request of <see cref="Instance"/>.</summary>
    internal int[] Carriable { get; }

    internal Obstacles Obstacles { get; }

    /// <summary>Validates a problem.</summary>
    /// <exception cref="InvalidInputException">It has faults; all of them are listed.</exception>
    public static Problem From(ProblemSpec spec) => new(spec, ProblemValidator.Validate(spec));
}
