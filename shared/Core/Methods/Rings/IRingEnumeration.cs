using System.Numerics;
using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Rings;

/// <summary>The routings that a ring algorithm tries, in numbered branches that can be solved apart.</summary>
internal interface IRingEnumeration
{
    BigInteger Branches { get; }

    /// <summary>At most how many routings one branch has.</summary>
    int RoutingsPerBranch { get; }

    IEnumerable<bool[]> RoutingsOf(long branch);

    /// <summary>What is proven once every branch is done and the best has this cost.</summary>
    LowerBound BoundFrom(long cost);
}

internal static class RingEnumerations
{
    public static IRingEnumeration For(this Ring ring, Algorithm algorithm) =>
        algorithm == Algorithm.RingBounded ? new BoundedDemandRing(ring) : new RingApproximation(ring);

    /// <summary>The work of one branch, in the units of <see cref="Allowance"/>.</summary>
    public static long WorkPerBranch(this IRingEnumeration enumeration, Ring ring) =>
        enumeration.RoutingsPerBranch * ((2_000L * ring.Size) + (20L * ring.Chords.Length));
}
