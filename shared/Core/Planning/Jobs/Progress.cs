namespace Lineweave.Core;

/// <summary>Where a job stands. There is no best cost until the first design is found.</summary>
public sealed record Progress(string Phase, long? BestCost, long LowerBound, long SubproblemsDone);
