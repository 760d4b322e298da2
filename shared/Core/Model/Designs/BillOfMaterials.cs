namespace Lineweave.Core;

/// <summary>The equipment of a design, in total and for each node in the problem's order.</summary>
public sealed record BillOfMaterials(Equipment Total, IReadOnlyList<SiteEquipment> Sites);

/// <summary>The equipment at one node.</summary>
public sealed record SiteEquipment(string Node, Equipment Equipment);

/// <summary>Counts of equipment, and their price when the problem has prices.</summary>
/// <param name="EndTerminals">One for each end of a line system.</param>
/// <param name="Oadms">One wherever a line system passes through a node.</param>
/// <param name="Transponders">One for each unit at each end of its route.</param>
/// <param name="Regenerators">One for each unit at each conversion.</param>
/// <param name="Price">The counts times the unit prices.</param>
public sealed record Equipment(
    long EndTerminals,
    long Oadms,
    long Transponders,
    long Regenerators,
    double? Price = null
)
{
    /// <summary>
    /// Counted under <see cref="Limits.MinGsnrDb"/>: a booster and a preamplifier at each end of each lit link, and in
    /// the total also one for each direction between two spans. They have no price of their own.
    /// </summary>
    public long? Amplifiers { get; init; }

    /// <summary>
    /// Kilometres of lit fibre pairs, of which a site has half of each that ends there. Set when they have a price, or
    /// under <see cref="Objective.Price"/>.
    /// </summary>
    public double? FiberKm { get; init; }
}
