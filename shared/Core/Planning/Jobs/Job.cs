using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Validation;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>An instance and the options for it, known to fit together.</summary>
internal sealed class Job
{
    public Job(Problem problem, SolveOptions options)
    {
        var faults = new Faults();
        CheckBudget(options, faults);
        Problem = problem;
        Options = options;
        Instance = options.AllowRepeatedNodes ? problem.Instance.With(allowRepeatedNodes: true) : problem.Instance;
        if (KeepsShortestRoutes)
        {
            var shortest = ShortestRoutes.Of(Instance).Flows().OrderBy(flow => flow.Request);
            Instance = Instance.With(
                requests: [.. Instance.Requests.Zip(shortest, (request, flow) => request with { Route = flow.Path })]
            );
        }

        if (Applicability.WhyNot(options.Algorithm, this) is { } reason)
        {
            faults.Add(
                "options.algorithm",
                "ALGORITHM_DOES_NOT_APPLY",
                $"'{options.Algorithm.Name()}' does not apply: {reason}."
            );
        }

        faults.ThrowIfAny();
    }

    public Problem Problem { get; }

    public SolveOptions Options { get; }

    public Instance Instance { get; }

    /// <summary>The instance then has routes that the problem does not, and its bounds hold only for those.</summary>
    public bool KeepsShortestRoutes => Options.Algorithm == Algorithm.ShortestPath && !Problem.Instance.RoutesAreGiven;

    /// <summary>The time limit, less an estimate of what it takes to expand and verify the design.</summary>
    public TimeSpan? SolvingTime =>
        Options.TimeLimit is { } limit
            ? TimeSpan.FromSeconds(
                Math.Max(
                    limit.TotalSeconds / 2,
                    limit.TotalSeconds - (4 * Instance.RoutingSeconds) - (2e-5 * Instance.Requests.Length)
                )
            )
            : null;

    public Demand DemandOf(int request) => Problem.Spec.Demands[Problem.Carriable[request]];

    public static void CheckBudget(SolveOptions options, Faults faults)
    {
        const int MostEffort = 10_000;
        if (options.Effort is < 1 or > MostEffort)
        {
            faults.Add(
                "options.effort",
                "OUT_OF_RANGE",
                $"The effort is {options.Effort}; expected 1 to {MostEffort:N0}."
            );
        }

        if (options.TimeLimit is { } limit && (limit <= TimeSpan.Zero || limit > TimeSpan.FromDays(7)))
        {
            faults.Add(
                "options.timeLimit",
                "OUT_OF_RANGE",
                $"The time limit is {limit.TotalSeconds} s; expected more than 0 and at most 7 days."
            );
        }
    }
}
