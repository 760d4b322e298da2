using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Planning.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>The relaxations' subproblems and branches to and from queue messages.</summary>
internal static class RelaxationMapping
{
    public static Wire.RelaxLimits ToMessage(this RelaxLimits work) =>
        new()
        {
            Cutoff = work.Cutoff,
            Seed = work.Seed,
            Allowance = work.Allowance.ToMessage(),
        };

    public static RelaxLimits ToModel(this Wire.RelaxLimits work) =>
        new(work.Cutoff, work.Seed, work.Allowance.ToModel());

    public static Wire.BranchOnTurns ToMessage(this BranchOnTurns work) =>
        new()
        {
            Branches = { work.Branches.Select(ToMessage) },
            Cutoff = work.Cutoff,
            Allowance = work.Allowance.ToMessage(),
        };

    public static BranchOnTurns ToModel(this Wire.BranchOnTurns work) =>
        new([.. work.Branches.Select(ToModel)], work.Cutoff, work.Allowance.ToModel());

    public static Wire.BoundByRoom ToMessage(this BoundByRoom work, Network network) =>
        new() { Best = work.Best.ToMessage(network), Allowance = work.Allowance.ToMessage() };

    public static BoundByRoom ToModel(this Wire.BoundByRoom work, Network network) =>
        new(work.Best.ToModel(network), work.Allowance.ToModel());

    public static Wire.Frontier ToMessage(this Frontier frontier) =>
        new() { Open = { frontier.Open.Select(ToMessage) }, Cutoff = frontier.Cutoff };

    public static Frontier ToModel(this Wire.Frontier frontier) =>
        new([.. frontier.Open.Select(ToModel)], frontier.Cutoff);

    /// <summary>A message holds a turn as its two ends.</summary>
    public static IEnumerable<int> AsEnds(this IEnumerable<Turn> turns) =>
        turns.SelectMany(turn => new[] { turn.A, turn.B });

    public static Turn[] AsTurns(this IEnumerable<int> ends) =>
        [.. ends.Chunk(2).Select(two => new Turn(two[0], two[1]))];

    private static Wire.TurnBranch ToMessage(TurnBranch branch) =>
        new()
        {
            JoinedEnds = { branch.Joined.AsEnds() },
            PartedEnds = { branch.Parted.AsEnds() },
            Bound = branch.Bound,
        };

    private static TurnBranch ToModel(Wire.TurnBranch branch) =>
        new(branch.JoinedEnds.AsTurns(), branch.PartedEnds.AsTurns(), branch.Bound);
}
