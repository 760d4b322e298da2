using Google.Protobuf;
using Lineweave.Core;
using Lineweave.Core.Model.Validation;
using Lineweave.Core.Planning;
using Lineweave.Core.Planning.Building;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>A round as the gateway stores and sends it. With no work, the plan is final.</summary>
public sealed record PlannedRound(ByteString Plan, int Round, IReadOnlyList<PlannedWork> Work, Progress Progress);

public sealed record PlannedWork(WorkerKind Worker, ByteString Subproblem);

/// <summary>The planner for one job, in bytes, so that the gateway need not know what it passes along.</summary>
public sealed class JobPlanner
{
    private readonly Job job;
    private readonly Lazy<ByteString> instance;

    private JobPlanner(Job job)
    {
        this.job = job;
        instance = new Lazy<ByteString>(() => job.Instance.ToMessage().Pack());
    }

    /// <summary>Goes into every work item.</summary>
    public ByteString Instance => instance.Value;

    /// <summary>What the time limit leaves for the subproblems.</summary>
    public TimeSpan? SolvingTime => job.SolvingTime;

    /// <summary>A guess at the slot time that the job will take, from its budget.</summary>
    public TimeSpan ExpectedTime
    {
        get
        {
            var budget = new Budget(job, new Plan(), new Pace(TimeSpan.Zero, Slots: 1));
            return TimeSpan.FromSeconds((budget.Seconds * budget.Width) + job.Instance.RoutingSeconds);
        }
    }

    /// <summary>A measure of the memory that it holds.</summary>
    public long Size =>
        job.Problem.Spec.Demands.Sum(demand => 1L + ((demand.Route?.Count ?? 0) / 4))
        + job.Problem.Live.Routes.Sum(route => (long)route.Sections.Length)
        + job.Instance.Network.EndCount
        + 100;

    /// <exception cref="InvalidInputException">With every fault of the problem and the options.</exception>
    public static JobPlanner For(V1.Problem? problem, V1.SolveOptions? options)
    {
        var faults = new Faults();
        var chosen = (options ?? new()).ToModel();
        var validated = faults.Gather(() => Problem.From((problem ?? new()).ToModel()));
        Job.CheckBudget(chosen, faults);
        faults.ThrowIfAny();
        return new JobPlanner(new Job(validated!, chosen));
    }

    /// <param name="slots">How many subproblems can run at once. It matters only under a time limit.</param>
    public PlannedRound Start(int slots) => Pack(Planner.Start(job, new Pace(TimeSpan.Zero, slots)));

    /// <summary>Takes a whole round's outcomes in index order, with null for a subproblem that was set aside.</summary>
    public PlannedRound Advance(ByteString plan, IReadOnlyList<ByteString?> outcomes, TimeSpan elapsed, int slots) =>
        Pack(Planner.Advance(job, Unpack(plan), Unpack(outcomes), new Pace(elapsed, slots)));

    /// <summary>Ends the job early, with null for each outcome that has not arrived.</summary>
    public PlannedRound Stop(ByteString plan, IReadOnlyList<ByteString?> outcomes) =>
        Pack(Planner.Stop(Unpack(plan), Unpack(outcomes)));

    /// <summary>The figures in the middle of a round, with null for each outcome that has not arrived.</summary>
    public Progress ProgressOf(ByteString plan, IReadOnlyList<ByteString?> outcomes) =>
        Planner.Stop(Unpack(plan), Unpack(outcomes)).ProgressOf(job);

    /// <summary>Expands and verifies the best design of a plan.</summary>
    public Design Finish(ByteString plan) => DesignBuilder.Build(job, Unpack(plan));

    private PlannedRound Pack(Round round) =>
        new(
            round.Plan.ToMessage(job.Instance.Fibres.Network).Pack(),
            round.Plan.Round,
            [.. round.Work.Select(work => new PlannedWork(work.Worker, work.ToMessage(job.Instance).Pack()))],
            round.ProgressOf(job)
        );

    private Plan Unpack(ByteString plan) => Wire.Plan.Parser.Unpack(plan).ToModel(job.Instance.Fibres.Network);

    private Outcome?[] Unpack(IReadOnlyList<ByteString?> outcomes) =>
        [
            .. outcomes.Select(outcome =>
                outcome is null ? null : Wire.Outcome.Parser.Unpack(outcome).ToModel(job.Instance.Fibres.Network)
            ),
        ];
}
