namespace Lineweave.Core.Tests.Support;

/// <summary>Random priced problems that are small enough for <see cref="PricedBruteForce"/>.</summary>
internal static class PricedProblems
{
    private const int MostLinks = 4;
    private const int MostDemands = 3;
    private const int MostUnits = 4;

    /// <summary>An OADM costs from nothing to far more than the two terminals that it replaces.</summary>
    private static Gen<Prices> PriceLists =>
        from terminal in OneOf(0.0, 2, 10, 20)
        from oadm in OneOf(0.0, 4, 20, 40, 55)
        from transponder in OneOf(1.0, 5)
        from regenerator in OneOf(0.0, 3, 8, 30, 100)
        from km in OneOf(0.0, 0.5, 6)
        select new Prices(terminal, oadm, transponder, regenerator) { FiberKm = km };

    /// <summary>With any mix of limits, protection, given routes and an installed line.</summary>
    public static Gen<ProblemSpec> Tiny =>
        from plain in Problems.Networks(mostNodes: 4, MostLinks).Where(problem => problem.Nodes.Count > 2)
        from limited in OneOf(plain).Constrained(capacity: true)
        from guarded in OneOf(limited).Protected()
        from problem in OneOf(plain, limited, limited, guarded)
        from keepsInstalled in Gen.Bool
        from wavelengths in OneOf<long?>(null, 1, 2, 3)
        from pairs in Gen.Int[1, 2].Array[problem.Links.Count]
        from prices in PriceLists
        select problem with
        {
            Objective = Objective.Price,
            Prices = prices,
            Links = [.. problem.Links.Select((link, i) => link with { FiberPairs = pairs[i] })],
            Demands = [.. FewUnits(problem.Demands)],
            LineSystems = keepsInstalled ? problem.LineSystems : [],
            Limits = problem.Limits with { WavelengthsPerFiber = wavelengths },
        };

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static IEnumerable<Demand> FewUnits(IEnumerable<Demand> demands)
    {
        long left = MostUnits;
        foreach (var demand in demands.TakeLast(MostDemands).TakeWhile(_ => left > 0))
        {
            var units = Math.Min(left, 1 + (demand.Units % 2));
            left -= units;
            yield return demand with
            {
                Units = units,
            };
        }
    }
}
