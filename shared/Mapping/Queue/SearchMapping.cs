using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>The slices of the search and of the exact search to and from queue messages.</summary>
internal static class SearchMapping
{
    public static Wire.Allowance ToMessage(this Allowance allowance) =>
        new() { Seconds = allowance.Seconds, Timed = allowance.IsTimed };

    public static Allowance ToModel(this Wire.Allowance allowance) => new(allowance.Seconds, allowance.Timed);

    public static Wire.Draft ToMessage(this Draft draft) =>
        new() { Joins = draft.Joins.ToMessage(), Cost = draft.Cost };

    public static Draft ToModel(this Wire.Draft draft) => new(draft.Joins.ToModel(), draft.Cost);

    public static Wire.BreedDesigns ToMessage(this BreedDesigns work) =>
        new()
        {
            Start = work.Start.ToMessage(),
            Pool = { work.Pool.Select(ToMessage) },
            Own = { work.Own },
            SweepsPerFounder = work.SweepsPerFounder,
            CostPerNode = work.CostPerNode,
            Bound = work.Bound,
            Seed = work.Seed,
            Allowance = work.Allowance.ToMessage(),
        };

    public static BreedDesigns ToModel(this Wire.BreedDesigns work) =>
        new(
            work.Start.ToModel(),
            [.. work.Pool.Select(ToModel)],
            [.. work.Own],
            work.SweepsPerFounder,
            work.CostPerNode,
            work.Bound,
            work.Seed,
            work.Allowance.ToModel()
        );

    public static Wire.CoolRegion ToMessage(this CoolRegion work) =>
        new()
        {
            Start = work.Start.ToMessage(),
            Changes = { work.Changes.Select(joins => joins.ToMessage()) },
            RegionSeed = work.Region.Seed,
            RegionIndex = work.Region.Index,
            RegionCount = work.Region.Count,
            Cooling = ToMessage(work.Cooling),
            Seed = work.Seed,
            Allowance = work.Allowance.ToMessage(),
        };

    public static CoolRegion ToModel(this Wire.CoolRegion work) =>
        new(
            work.Start.ToModel(),
            [.. work.Changes.Select(joins => joins.ToModel())],
            new Region(work.RegionSeed, work.RegionIndex, work.RegionCount),
            ToModel(work.Cooling),
            work.Seed,
            work.Allowance.ToModel()
        );

    public static Wire.SearchUnderTolls ToMessage(this SearchUnderTolls work, Network network) =>
        new()
        {
            Start = work.Start.ToMessage(network),
            Cooling = ToMessage(work.Cooling),
            Seed = work.Seed,
            Allowance = work.Allowance.ToMessage(),
        };

    public static SearchUnderTolls ToModel(this Wire.SearchUnderTolls work, Network network) =>
        new(work.Start.ToModel(network), ToModel(work.Cooling), work.Seed, work.Allowance.ToModel());

    public static Wire.ShortenRoutes ToMessage(this ShortenRoutes work, Network network) =>
        new()
        {
            Start = work.Start.ToMessage(network),
            Seed = work.Seed,
            Allowance = work.Allowance.ToMessage(),
        };

    public static ShortenRoutes ToModel(this Wire.ShortenRoutes work, Network network) =>
        new(work.Start.ToModel(network), work.Seed, work.Allowance.ToModel());

    public static Wire.LowerPrice ToMessage(this LowerPrice work, Network network) =>
        new()
        {
            Start = work.Start.ToMessage(network),
            From = work.From,
            To = work.To,
            Seed = work.Seed,
            Allowance = work.Allowance.ToMessage(),
        };

    public static LowerPrice ToModel(this Wire.LowerPrice work, Network network) =>
        new(work.Start.ToModel(network), work.From, work.To, work.Seed, work.Allowance.ToModel());

    public static Wire.ExploreBranches ToMessage(this ExploreBranches work) =>
        new()
        {
            Branches = { work.Branches.Select(ToMessage) },
            Cutoff = work.Cutoff,
            Allowance = work.Allowance.ToMessage(),
        };

    public static ExploreBranches ToModel(this Wire.ExploreBranches work) =>
        new([.. work.Branches.Select(ToModel)], work.Cutoff, work.Allowance.ToModel());

    public static Wire.Exploration ToMessage(this Exploration found) =>
        new()
        {
            Open = { found.Open.Select(ToMessage) },
            Cutoff = found.Cutoff,
            SecondsLeft = found.SecondsLeft,
        };

    public static Exploration ToModel(this Wire.Exploration found) =>
        new([.. found.Open.Select(ToModel)], found.Cutoff, found.SecondsLeft);

    private static Wire.Branch ToMessage(Branch branch) => new() { Choices = { branch.Choices }, Bound = branch.Bound };

    private static Branch ToModel(Wire.Branch branch) => new([.. branch.Choices], branch.Bound);

    private static Wire.Cooling ToMessage(Cooling cooling) =>
        new()
        {
            Hot = cooling.Hot,
            Cold = cooling.Cold,
            Cycles = cooling.Cycles,
        };

    private static Cooling ToModel(Wire.Cooling cooling) => new(cooling.Hot, cooling.Cold, cooling.Cycles);
}
