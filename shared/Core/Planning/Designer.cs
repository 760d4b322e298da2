using Lineweave.Core.Planning;
using Lineweave.Core.Planning.Building;
using Lineweave.Core.Planning.Jobs;

namespace Lineweave.Core;

/// <summary>Designs a network in this process.</summary>
public static class Designer
{
    /// <summary>Returns the cheapest verified design that the budget allows.</summary>
    /// <param name="problem">What to design.</param>
    /// <param name="options">The algorithm and its budget.</param>
    /// <param name="threads">
    /// How many subproblems run at once; all cores by default. Without a time limit it does not change the design.
    /// </param>
    /// <param name="progress">Told after every round.</param>
    /// <param name="clock">Read only under a time limit; the system's by default.</param>
    /// <param name="stop">Ends the work early. The best design so far is still returned, marked as cut short.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or does not apply.</exception>
    public static Design Solve(
        Problem problem,
        SolveOptions? options = null,
        int? threads = null,
        IProgress<Progress>? progress = null,
        TimeProvider? clock = null,
        CancellationToken stop = default
    )
    {
        var job = new Job(problem, options ?? new SolveOptions());
        var slots = threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(slots, nameof(threads));
        var executor = new ThreadExecutor(job, slots, clock ?? TimeProvider.System);
        var plan = executor.Run(progress, stop);
        return DesignBuilder.Build(job, plan) with { CutShort = executor.WasCutShort };
    }
}
