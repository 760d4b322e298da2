namespace Lineweave.Core;

/// <summary>Figures that describe a design as a whole.</summary>
public sealed record Summary
{
    /// <summary>Units with a route.</summary>
    public long CarriedUnits { get; init; }

    /// <summary>Units without one.</summary>
    public long UnservedUnits { get; init; }

    /// <summary>Carried units that have a backup.</summary>
    public long ProtectedUnits { get; init; }

    /// <summary>Carried units that lack the backup that they asked for.</summary>
    public long UnprotectedUnits { get; init; }

    /// <summary>Optical-electrical-optical conversions: the cost less the units on working paths and backups.</summary>
    public long Conversions { get; init; }

    /// <summary>The longest transparent section.</summary>
    public double LongestSectionKm { get; init; }

    /// <summary>The signal quality of the weakest section. Set under <see cref="Limits.MinGsnrDb"/>.</summary>
    public double? LeastGsnrDb { get; init; }

    /// <summary>The most units on any link.</summary>
    public long PeakWavelengths { get; init; }

    /// <summary>The cost with a conversion at every node, on the routes of fewest links. Capacity is ignored.</summary>
    public long? NoBypassCost { get; init; }

    /// <summary>
    /// The cost on the shortest routes and pairs, with line systems fitted to them. Capacity is ignored.
    /// </summary>
    public long? ShortestPathCost { get; init; }

    /// <summary>Under <see cref="Objective.Price"/>, the price of lighting what the shortest routes need.</summary>
    public double? ShortestPathPrice { get; init; }

    /// <summary>
    /// The price of the same routes with a ROADM at every site. Set with <see cref="Prices.RoadmDegree"/>.
    /// </summary>
    public double? RoadmPrice { get; init; }
}
