namespace Lineweave.Core.Routing;

/// <summary>What makes one design better than another: fewer blocked units, then lower cost, then fewer kilometres.</summary>
internal readonly record struct Score(long BlockedUnits, long Cost, double UnitKm) : IComparable<Score>
{
    public static Score Of(Instance instance, Joins joins, IEnumerable<Flow> flows)
    {
        var (blocked, cost, km) = (instance.Units, 0L, 0.0);
        foreach (var flow in flows)
        {
            blocked -= flow.Units;
            cost += flow.Units * Sections.Count(instance, joins, flow.Path);
            km += flow.Units * instance.Network.LengthOf(flow.Path);
        }

        return new Score(blocked, cost, km);
    }

    public int CompareTo(Score other) => (BlockedUnits, Cost, UnitKm).CompareTo((other.BlockedUnits, other.Cost, other.UnitKm));

    public bool Beats(Score other) => CompareTo(other) < 0;
}

/// <summary>A design in compact form. Without <paramref name="Flows"/> its routes are the induced ones.</summary>
internal sealed record Solution(string Algorithm, Joins Joins, Score Score, Flow[]? Flows = null)
{
    /// <summary>Routes the requests over the joins, which must form valid line systems. Capacity is not considered.</summary>
    /// <remarks>A large network is priced on bit sets, which is far quicker but leaves the kilometres unknown.</remarks>
    public static Solution Of(string algorithm, Instance instance, Joins joins, CancellationToken stop = default) =>
        instance.IsLarge && InducedCost.For(instance, new JoinEditor(joins)) is { IsExact: true } counted
            ? new(algorithm, joins, new Score(0, counted.Cost, double.PositiveInfinity))
            : new(algorithm, joins, Score.Of(instance, joins, InducedRoutes.For(instance, joins, stop)));

    public IEnumerable<Flow> FlowsIn(Instance instance) => Flows ?? InducedRoutes.For(instance, Joins);
}
