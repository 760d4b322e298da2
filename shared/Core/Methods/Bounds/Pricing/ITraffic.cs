using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>The traffic's side of the relaxation: each unit takes its cheapest way, and pays tolls.</summary>
internal interface ITraffic
{
    /// <summary>What the traffic pays each link for being lit at all.</summary>
    double[] LightingRewards { get; }

    /// <summary>What the traffic pays each end of a new pair for being there to be joined.</summary>
    double[] EndRewards { get; }

    /// <summary>The least that conversions, joins and tolls come to. Null if the meter ran out first.</summary>
    /// <remarks>The room holds the toll for a whole pair on each link, and the loads go into its excess.</remarks>
    double? Route(Multipliers room, Meter? meter);

    /// <summary>Moves its own multipliers, given the new pairs that the fibres' side chose.</summary>
    void Step(int[] newPairs, double length);
}
