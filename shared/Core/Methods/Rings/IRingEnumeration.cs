using System.Numerics;
using Lineweave.Core.Methods.Bounds;

namespace Lineweave.Core.Methods.Rings;

/// <summary>The routings that a ring algorithm tries, in numbered branches that can be solved apart.</summary>
internal interface IRingEnumeration
{
    BigInteger Branches { get; }

    /// <summary>At most how many routings one branch has.</summary>
    int RoutingsPerBranch { get; }

    /// <summary>Each routing says, for each of the ring's chords, whether it ascends.</summary>
    IEnumerable<bool[]> RoutingsOf(long branch);

    /// <summary>What is proven once every branch is done and the best has this cost.</summary>
    LowerBound BoundFrom(long cost);
}
