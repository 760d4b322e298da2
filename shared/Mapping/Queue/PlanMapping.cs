using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>Plans and outcomes to and from their messages.</summary>
internal static class PlanMapping
{
    public static Wire.Outcome ToMessage(this Outcome outcome, Network network) =>
        new Wire.Outcome
        {
            Solutions = { outcome.Solutions.Select(solution => solution.ToMessage(network)) },
            Bound = ToMessage(outcome.Bound),
            FollowUps = { outcome.FollowUps.Select(work => work.ToMessage(network)) },
            Abandoned = outcome.IsAbandoned,
            Drafts = { outcome.Drafts.Select(draft => draft.ToMessage()) },
            Exploration = outcome.Exploration?.ToMessage(),
            Frontier = outcome.Frontier?.ToMessage(),
        }
            .With(outcome.NoBypassCost, (message, cost) => message.NoBypassCost = cost)
            .With(outcome.ShortestPathCost, (message, cost) => message.ShortestPathCost = cost);

    public static Outcome ToModel(this Wire.Outcome outcome, Network network) =>
        new()
        {
            Solutions = [.. outcome.Solutions.Select(solution => solution.ToModel(network))],
            Bound = ToModel(outcome.Bound),
            FollowUps = [.. outcome.FollowUps.Select(work => work.ToModel(network))],
            NoBypassCost = outcome.HasNoBypassCost ? outcome.NoBypassCost : null,
            ShortestPathCost = outcome.HasShortestPathCost ? outcome.ShortestPathCost : null,
            IsAbandoned = outcome.Abandoned,
            Drafts = [.. outcome.Drafts.Select(draft => draft.ToModel())],
            Exploration = outcome.Exploration?.ToModel(),
            Frontier = outcome.Frontier?.ToModel(),
        };

    public static Wire.Plan ToMessage(this Plan plan, Network network) =>
        new Wire.Plan
        {
            Round = plan.Round,
            Stage = plan.Stage,
            StageRounds = plan.StageRounds,
            Best = plan.Best?.ToMessage(network),
            Bound = ToMessage(plan.Bound),
            Candidates = { plan.Candidates.Select(candidate => candidate.ToMessage()) },
            Waiting = { plan.Waiting.Select(work => work.ToMessage(network)) },
            SubproblemsDone = plan.SubproblemsDone,
            SetAside = plan.SetAside,
            HasGaps = plan.HasGaps,
            Pool = { plan.Pool.Select(draft => draft.ToMessage()) },
            SecondsGranted = plan.SecondsGranted,
            Stopped = plan.IsStopped,
            Frontier = plan.Frontier?.ToMessage(),
        }
            .With(plan.NoBypassCost, (message, cost) => message.NoBypassCost = cost)
            .With(plan.ShortestPathCost, (message, cost) => message.ShortestPathCost = cost);

    public static Plan ToModel(this Wire.Plan plan, Network network) =>
        new()
        {
            Round = plan.Round,
            Stage = plan.Stage,
            StageRounds = plan.StageRounds,
            Best = plan.Best?.ToModel(network),
            Bound = ToModel(plan.Bound),
            Candidates = [.. plan.Candidates.Select(candidate => candidate.ToModel())],
            Waiting = [.. plan.Waiting.Select(work => work.ToModel(network))],
            NoBypassCost = plan.HasNoBypassCost ? plan.NoBypassCost : null,
            ShortestPathCost = plan.HasShortestPathCost ? plan.ShortestPathCost : null,
            SubproblemsDone = plan.SubproblemsDone,
            SetAside = plan.SetAside,
            HasGaps = plan.HasGaps,
            Pool = [.. plan.Pool.Select(draft => draft.ToModel())],
            SecondsGranted = plan.SecondsGranted,
            IsStopped = plan.Stopped,
            Frontier = plan.Frontier?.ToModel(),
        };

    private static Wire.LowerBound ToMessage(LowerBound bound) =>
        new()
        {
            Cost = bound.Cost,
            Proof = bound.Proof,
            Price = bound.Price,
            UnprotectableUnits = bound.UnprotectableUnits,
            Floor = bound.Floor is { } floor ? ToMessage(floor) : null,
        };

    private static LowerBound ToModel(Wire.LowerBound bound) =>
        new(bound.Cost, bound.Proof)
        {
            Price = bound.Price,
            UnprotectableUnits = bound.UnprotectableUnits,
            Floor = bound.Floor is { } floor ? ToModel(floor) : null,
        };

    private static Wire.ScoreFloor ToMessage(ScoreFloor floor) =>
        new()
        {
            BlockedUnits = floor.BlockedUnits,
            UnprotectedUnits = floor.UnprotectedUnits,
            Cost = floor.Cost,
            Price = floor.Price,
        };

    private static ScoreFloor ToModel(Wire.ScoreFloor floor) =>
        new(floor.BlockedUnits, floor.UnprotectedUnits) { Cost = floor.Cost, Price = floor.Price };
}
