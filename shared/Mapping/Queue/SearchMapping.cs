using Lineweave.Core.Graphs;
using Lineweave.Core.Search;
using Lineweave.Core.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>The slices of the search to and from queue messages.</summary>
internal static class SearchMapping
{
    public static Wire.Allowance ToMessage(this Allowance allowance) => new() { Seconds = allowance.Seconds, Timed = allowance.IsTimed };

    public static Allowance ToModel(this Wire.Allowance allowance) => new(allowance.Seconds, allowance.Timed);

    public static Wire.Draft ToMessage(this Draft draft) => new() { Joins = draft.Joins.ToMessage(), Cost = draft.Cost };

    public static Draft ToModel(this Wire.Draft draft) => new(draft.Joins.ToModel(), draft.Cost);

    public static Wire.BreedDesigns ToMessage(this BreedDesigns work) => new()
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

    public static BreedDesigns ToModel(this Wire.BreedDesigns work) => new(
        work.Start.ToModel(), [.. work.Pool.Select(ToModel)], [.. work.Own], work.SweepsPerFounder, work.CostPerNode, work.Bound, work.Seed, work.Allowance.ToModel());

    public static Wire.CoolRegion ToMessage(this CoolRegion work) => new()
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

    public static CoolRegion ToModel(this Wire.CoolRegion work) => new(
        work.Start.ToModel(),
        [.. work.Changes.Select(joins => joins.ToModel())],
        new Region(work.RegionSeed, work.RegionIndex, work.RegionCount),
        ToModel(work.Cooling),
        work.Seed,
        work.Allowance.ToModel());

    public static Wire.SearchUnderTolls ToMessage(this SearchUnderTolls work, Network network) =>
        new() { Start = work.Start.ToMessage(network), Cooling = ToMessage(work.Cooling), Seed = work.Seed, Allowance = work.Allowance.ToMessage() };

    public static SearchUnderTolls ToModel(this Wire.SearchUnderTolls work, Network network) =>
        new(work.Start.ToModel(network), ToModel(work.Cooling), work.Seed, work.Allowance.ToModel());

    public static Wire.ShortenRoutes ToMessage(this ShortenRoutes work, Network network) =>
        new() { Start = work.Start.ToMessage(network), Seed = work.Seed, Allowance = work.Allowance.ToMessage() };

    public static ShortenRoutes ToModel(this Wire.ShortenRoutes work, Network network) => new(work.Start.ToModel(network), work.Seed, work.Allowance.ToModel());

    private static Wire.Cooling ToMessage(Cooling cooling) => new() { Hot = cooling.Hot, Cold = cooling.Cold, Cycles = cooling.Cycles };

    private static Cooling ToModel(Wire.Cooling cooling) => new(cooling.Hot, cooling.Cold, cooling.Cycles);
}
