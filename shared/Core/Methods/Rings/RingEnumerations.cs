using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Rings;

/// <summary>Chooses a ring algorithm's enumeration, and prices its branches.</summary>
internal static class RingEnumerations
{
    /// <summary>The work of Max Thru and Greedy Swap on one routing, for each core node.</summary>
    private const long WorkPerPosition = 2_000;

    /// <summary>The work of routing one chord and adding up its traffic.</summary>
    private const long WorkPerChord = 20;

    public static IRingEnumeration For(this Ring ring, Algorithm algorithm) =>
        algorithm == Algorithm.RingBounded ? new BoundedDemandRing(ring) : new RingApproximation(ring);

    /// <summary>The work of one branch, in the units of <see cref="Allowance"/>.</summary>
    public static long WorkPerBranch(this IRingEnumeration enumeration, Ring ring)
    {
        var workPerRouting = (WorkPerPosition * ring.Size) + (WorkPerChord * ring.Chords.Length);
        return enumeration.RoutingsPerBranch * workPerRouting;
    }
}
