namespace Lineweave.Core;

/// <summary>The difference between a design's materials and those that stand at its sites today.</summary>
/// <param name="ToBuy">What each site lacks. Sites that lack nothing are left out.</param>
/// <param name="Spare">What freed routes leave over at each site. Sites that have nothing left are left out.</param>
public sealed record WorkOrder(BillOfMaterials ToBuy, BillOfMaterials Spare);
