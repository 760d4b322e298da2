namespace Lineweave.Core.Tests.Support;

/// <summary>
/// A ring of core and access nodes, with a brute force of its own that reaches larger rings than the general one.
/// </summary>
internal sealed record RingCase(int Size, (int Low, int High, long Units)[] Demands, int Shuffle)
{
    private const int JoinCount = 3;

    private long? optimum;

    /// <summary>Which two of its three links a core node joins.</summary>
    private enum Join
    {
        Ring,
        AccessUpwards,
        AccessDownwards,
    }

    public bool HasCrossing => Demands.Any(a => Demands.Any(b => a.Low < b.Low && b.Low < a.High && a.High < b.High));

    /// <summary>Nodes and links come in a shuffled order, so the ring has to be recognised.</summary>
    public ProblemSpec Problem
    {
        get
        {
            var random = new Random(Shuffle);
            var nodes = new List<Node>();
            var links = new List<Link>();
            for (var i = 0; i < Size; i++)
            {
                nodes.Add(new Node($"c{i}"));
                nodes.Add(new Node($"a{i}"));
                links.Add(new Link($"r{i}", $"c{i}", $"c{(i + 1) % Size}"));
                links.Add(new Link($"s{i}", $"a{i}", $"c{i}"));
            }

            return new ProblemSpec
            {
                Nodes = [.. nodes.OrderBy(_ => random.Next())],
                Links = [.. links.Select(EitherWayRound).OrderBy(_ => random.Next())],
                Demands =
                [
                    .. Demands.Select(
                        (demand, i) => new Demand($"d{i}", $"a{demand.Low}", $"a{demand.High}", demand.Units)
                    ),
                ],
            };

            Link EitherWayRound(Link link) =>
                random.Next(2) == 0 ? link : link with { Source = link.Target, Target = link.Source };
        }
    }

    public static Gen<RingCase> Any(int mostCore, int mostDemands, int mostUnits, Gen<int> shuffles) =>
        from size in Gen.Int[3, mostCore]
        from demands in AnyDemand(size, mostUnits).Array[1, mostDemands]
        from shuffle in shuffles
        select new RingCase(size, demands, shuffle);

    /// <summary>The least cost over every choice of a join at each core node.</summary>
    public long Optimum()
    {
        if (optimum is null)
        {
            // Choice 0 is left out: it joins the ring at every node, which makes a loop.
            var choiceCount = (int)Math.Pow(JoinCount, Size);
            optimum = Enumerable.Range(1, choiceCount - 1).Min(choice => CostOf(JoinsOf(choice)));
        }

        return optimum.Value;
    }

    private static Gen<(int Low, int High, long Units)> AnyDemand(int size, int mostUnits) =>
        Gen.Select(Problems.Pairs(size), Gen.Long[1, mostUnits], (ends, units) =>
            (Math.Min(ends.A, ends.B), Math.Max(ends.A, ends.B), units)
        );

    /// <summary>A choice has one digit for each core node.</summary>
    private Join[] JoinsOf(int choice)
    {
        var joins = new Join[Size];
        for (var node = 0; node < Size; node++)
        {
            joins[node] = (Join)(choice % JoinCount);
            choice /= JoinCount;
        }

        return joins;
    }

    private long CostOf(Join[] joins)
    {
        var cost = 0L;
        foreach (var (low, high, units) in Demands)
        {
            var oneWay = SectionsUpwards(joins, low, high);
            var otherWay = SectionsUpwards(joins, high, low);
            cost += units * Math.Min(oneWay, otherWay);
        }

        return cost;
    }

    private int SectionsUpwards(Join[] joins, int from, int to)
    {
        var sections = 1;
        if (joins[from] != Join.AccessUpwards)
        {
            sections++;
        }

        for (var at = (from + 1) % Size; at != to; at = (at + 1) % Size)
        {
            if (joins[at] != Join.Ring)
            {
                sections++;
            }
        }

        if (joins[to] != Join.AccessDownwards)
        {
            sections++;
        }

        return sections;
    }
}
