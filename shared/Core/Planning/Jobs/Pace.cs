namespace Lineweave.Core.Planning.Jobs;

/// <summary>
/// How long the job has run and how many subproblems can run at once. Only a time limit makes these matter.
/// </summary>
internal readonly record struct Pace(TimeSpan Elapsed, int Slots);
