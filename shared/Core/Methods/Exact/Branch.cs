namespace Lineweave.Core.Methods.Exact;

/// <summary>The choices that lead from the root to a subtree, and a bound on all its leaves.</summary>
internal sealed record Branch(int[] Choices, long Bound);
