namespace Lineweave.Core.Tests.Support;

/// <summary>Rings of 4 to 6 nodes with chords, on which the traffic is about as much as the fibres hold.</summary>
internal static class CrowdedProblems
{
    public static ProblemSpec Plain(int seed)
    {
        var random = new Random(seed);
        var problem = Ring(random, random.Next(4, 7), chords: random.Next(1, 3), demands: random.Next(3, 6));
        var limits = new Limits(
            ReachKm: random.Among<double?>(null, 70, 100),
            MaxLineLinks: random.Among<int?>(null, null, 2, 3),
            WavelengthsPerFiber: random.Next(2, 4)
        );
        return problem with { Limits = limits };
    }

    public static ProblemSpec Protected(int seed)
    {
        var random = new Random(seed);
        var problem = Ring(random, random.Next(4, 7), chords: random.Next(1, 3), demands: 3);
        var limits = new Limits(
            ReachKm: random.Among<double?>(null, 100),
            WavelengthsPerFiber: random.Among<long?>(null, 2, 3, 4)
        )
        {
            MaxStretch = random.Among<double?>(null, null, 1.5),
        };
        return problem with
        {
            Links = [.. problem.Links.Select(link => random.OneIn(4) ? link with { RiskGroups = ["duct"] } : link)],
            Demands = [.. problem.Demands.Select(demand => Guarded(demand, random))],
            Limits = limits,
        };
    }

    /// <summary>Its prices are not whole numbers, and a join may cost more than it saves.</summary>
    public static ProblemSpec Priced(int seed)
    {
        var random = new Random(seed);
        var nodeCount = random.Next(4, 7);
        var problem = Ring(random, nodeCount, chords: nodeCount == 4 ? 1 : 0, demands: 2);
        var prices = new Prices(random.Among(0.7, 5, 40.1), random.Among(0, 3.3, 30), 1.1, random.Among(1 / 3.0, 15))
        {
            FiberKm = random.Among(0, 0.013, 0.3),
        };
        return problem with
        {
            Links = [.. problem.Links.Select((link, i) => link with { FiberPairs = i < 2 ? 2 : 1 })],
            Demands = [.. problem.Demands.Select(demand => random.OneIn(3) ? Guarded(demand, random) : demand)],
            Limits = new Limits(ReachKm: random.Among<double?>(null, 100), WavelengthsPerFiber: random.Next(1, 4)),
            Objective = Objective.Price,
            Prices = prices,
        };
    }

    /// <summary>One line runs round the ring, and live routes of one link each leave its spectrum in pieces.</summary>
    public static ProblemSpec Live(int seed)
    {
        const int Wavelengths = 3;
        var random = new Random(seed);
        var problem = Ring(random, random.Next(4, 7), chords: 0, demands: 2);
        string[] nodes = [.. problem.Nodes.Select(node => node.Id), problem.Nodes[0].Id];
        var line = new LineSystem("ring", nodes, [.. problem.Links.Select(link => link.Id)]);
        var live = problem.Links.Where((_, i) => i == 0 || !random.OneIn(4)).ToList();
        var wanted = problem.Demands.Select(demand => random.OneIn(3) ? Guarded(demand, random) : demand);
        return problem with
        {
            Demands = [.. wanted, .. live.Select(link => new Demand(link.Id, link.Source, link.Target, 1))],
            LineSystems = [line],
            LiveRoutes = [.. live.Select(RouteOn)],
            Limits = new Limits(ReachKm: random.Among<double?>(null, 100), WavelengthsPerFiber: Wavelengths),
        };

        Route RouteOn(Link link)
        {
            var wavelength = new WavelengthRange(1 + random.Next(Wavelengths), 1);
            return new Route(link.Id, 1, [new Section(line.Id, link.Source, link.Target, [link.Id], [wavelength])]);
        }
    }

    private static Demand Guarded(Demand demand, Random random) =>
        demand with
        {
            Protection = random.Among(Protection.Link, Protection.Node),
            MaxKm = random.Among<double?>(null, null, 150),
        };

    private static ProblemSpec Ring(Random random, int nodeCount, int chords, int demands)
    {
        var round = Enumerable.Range(0, nodeCount).Select(i => (Source: $"n{i}", Target: $"n{(i + 1) % nodeCount}"));
        var links = round.Concat(Draw(chords)).Index();
        return new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, nodeCount).Select(i => new Node($"n{i}"))],
            Links = [.. links.Select(link => new Link($"l{link.Index}", link.Item.Source, link.Item.Target, Km()))],
            Demands = [.. Draw(demands).Select((ends, i) => new Demand($"d{i}", ends.Source, ends.Target, Units()))],
        };

        double Km() => 10 * random.Next(1, 7);

        long Units() => random.Next(1, 4);

        IEnumerable<(string Source, string Target)> Draw(int count) =>
            from _ in Enumerable.Range(0, count)
            let source = random.Next(nodeCount)
            select ($"n{source}", $"n{(source + random.Next(1, nodeCount)) % nodeCount}");
    }
}
