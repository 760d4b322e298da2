namespace Lineweave.Core.Methods.Exact;

/// <summary>Where a search of some branches got to.</summary>
/// <param name="Open">What is still to be searched. Everything else costs <paramref name="Cutoff"/> or more.</param>
/// <param name="Cutoff">The cost of the best design known.</param>
/// <param name="SecondsLeft">An estimate of the allowance that the open branches would need.</param>
internal sealed record Exploration(IReadOnlyList<Branch> Open, long Cutoff, double SecondsLeft);
