using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Validation;
using Lineweave.Core.Routing;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>An instance and the options for it, known to fit together.</summary>
internal sealed class Job
{
    private const int MostEffort = 10_000;
    private const int MostDays = 7;

    /// <summary>Expanding and verifying a design takes about as long as routing every request so many times.</summary>
    private const int RoutingsToFinish = 3;

    /// <summary>And this much for naming, colouring and writing each request's route.</summary>
    private const double FinishingSecondsPerRequest = 1e-5;

    /// <summary>Past so many nodes that grows with their root, as a route's sections do.</summary>
    private const double NodesOfShortRoutes = 500;

    /// <summary>The solvers get this share of a time limit, however long the finish may take.</summary>
    private const double LeastSolvingShare = 0.5;

    public Job(Problem problem, SolveOptions options)
    {
        var faults = new Faults();
        CheckBudget(options, faults);

        Problem = problem;
        Options = options;
        Instance = options.AllowRepeatedNodes ? problem.Instance.With(allowRepeatedNodes: true) : problem.Instance;
        if (KeepsShortestRoutes)
        {
            Instance = OnShortestRoutes(Instance);
        }

        if (Applicability.WhyNot(options.Algorithm, this) is { } reason)
        {
            var message = $"'{options.Algorithm.Name()}' does not apply: {reason}.";
            faults.Add("options.algorithm", "ALGORITHM_DOES_NOT_APPLY", message);
        }

        faults.ThrowIfAny();
    }

    public Problem Problem { get; }

    public SolveOptions Options { get; }

    public Instance Instance { get; }

    /// <summary>The instance then has routes that the problem does not, and its bounds hold only for those.</summary>
    public bool KeepsShortestRoutes =>
        Options.Algorithm == Algorithm.ShortestPath && Problem.Instance is { RoutesAreGiven: false, Tariff: null };

    /// <summary>The time limit, less an estimate of what it takes to expand and verify the design.</summary>
    public TimeSpan? SolvingTime
    {
        get
        {
            if (Options.TimeLimit is not { TotalSeconds: var limit })
            {
                return null;
            }

            var routing = RoutingsToFinish * Instance.RoutingSeconds;
            var routeLength = Math.Max(1, Math.Sqrt(Instance.Network.NodeCount / NodesOfShortRoutes));
            var writing = FinishingSecondsPerRequest * routeLength * Instance.Requests.Length;
            return TimeSpan.FromSeconds(Math.Max(LeastSolvingShare * limit, limit - routing - writing));
        }
    }

    public static void CheckBudget(SolveOptions options, Faults faults)
    {
        if (options.Effort is < 1 or > MostEffort)
        {
            var message = $"The effort is {options.Effort}; expected 1 to {MostEffort:N0}.";
            faults.Add("options.effort", "OUT_OF_RANGE", message);
        }

        if (options.TimeLimit is { } limit && (limit <= TimeSpan.Zero || limit > TimeSpan.FromDays(MostDays)))
        {
            var message =
                $"The time limit is {limit.TotalSeconds} s; expected more than 0 and at most {MostDays} days.";
            faults.Add("options.timeLimit", "OUT_OF_RANGE", message);
        }
    }

    public Demand DemandOf(int request) => Problem.Spec.Demands[Problem.Carriable[request]];

    private static Instance OnShortestRoutes(Instance instance)
    {
        Request[] routed = [.. instance.Requests];
        foreach (var flow in ShortestFlows.Of(instance))
        {
            routed[flow.Request] = routed[flow.Request] with { Route = flow.Path };
        }

        return instance.With(requests: routed);
    }
}
