using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// The rule that says which of two designs is better: fewer blocked units, then fewer unprotected units, then lower
/// cost or price, then fewer kilometres.
/// </summary>
/// <param name="BlockedUnits">Units that are left out for lack of capacity.</param>
/// <param name="Cost">The sum of the flows' <see cref="PathCost"/>.</param>
/// <param name="UnitKm">The sum over flows of units times kilometres.</param>
internal readonly record struct Score(long BlockedUnits, long Cost, double UnitKm) : IComparable<Score>
{
    /// <summary>Units that are carried without the backup that they asked for.</summary>
    public long UnprotectedUnits { get; init; }

    /// <summary>Set when it is the objective, and then decides in place of the cost.</summary>
    public double? Price { get; init; }

    public static Score Of(Instance instance, Joins joins, IEnumerable<Flow> flows)
    {
        var carried = 0L;
        var unprotected = 0L;
        var cost = 0L;
        var unitKm = 0.0;
        foreach (var flow in flows)
        {
            carried += flow.Units;
            unprotected += instance.LacksBackup(flow) ? flow.Units : 0;
            cost += PathCost.Of(instance, joins, flow);
            unitKm += flow.Units * instance.Network.LengthOf(flow.Ends);
        }

        return new Score(instance.Units - carried, cost, unitKm)
        {
            UnprotectedUnits = unprotected,
            Price = instance.Tariff is { } tariff ? PriceOf(instance, tariff, joins, flows, cost) : null,
        };
    }

    /// <summary>A score whose kilometres are not known. It loses a tie to any that has them.</summary>
    public static Score Unmeasured(long blockedUnits, long cost) => new(blockedUnits, cost, double.PositiveInfinity);

    public static Score Of(Candidate candidate) =>
        Unmeasured(candidate.BlockedUnits, candidate.Cost) with
        {
            UnprotectedUnits = candidate.UnprotectedUnits,
            Price = candidate.Price,
        };

    public Candidate AsCandidate(string algorithm) =>
        new(algorithm, Cost, BlockedUnits) { UnprotectedUnits = UnprotectedUnits, Price = Price };

    public bool Beats(Score other) => CompareTo(other) < 0;

    /// <summary>Nothing is missing that could be had, so a bound on the whole instance applies.</summary>
    public bool IsComplete(long unprotectableUnits) => BlockedUnits == 0 && UnprotectedUnits <= unprotectableUnits;

    public int CompareTo(Score other)
    {
        if (BlockedUnits != other.BlockedUnits)
        {
            return BlockedUnits.CompareTo(other.BlockedUnits);
        }

        if (UnprotectedUnits != other.UnprotectedUnits)
        {
            return UnprotectedUnits.CompareTo(other.UnprotectedUnits);
        }

        if (Price != other.Price)
        {
            return Nullable.Compare(Price, other.Price);
        }

        if (Price is null && Cost != other.Cost)
        {
            return Cost.CompareTo(other.Cost);
        }

        return UnitKm.CompareTo(other.UnitKm);
    }

    private static double PriceOf(Instance fibres, Tariff tariff, Joins joins, IEnumerable<Flow> flows, long sections)
    {
        var load = Flow.LoadOf(flows, fibres.Network);
        var paths = flows.Sum(flow => flow.Units * flow.Paths.Length);
        return Lighting.PriceOf(fibres, tariff, joins, load) + tariff.OfTraffic(paths, sections);
    }
}
