namespace Lineweave.Core.Tests.Support;

/// <summary>A ring of core and access nodes, with a brute force of its own that reaches larger rings than the general one.</summary>
internal sealed record RingCase(int Size, (int Low, int High, long Units)[] Demands, int Shuffle)
{
    private long? optimum;

    public bool HasCrossing => Demands.Any(a => Demands.Any(b => a.Low < b.Low && b.Low < a.High && a.High < b.High));

    /// <summary>Nodes and links come in a shuffled order, so the ring has to be recognised.</summary>
    public ProblemSpec Problem
    {
        get
        {
            var (random, core) = (new Random(Shuffle), Enumerable.Range(0, Size));
            return new ProblemSpec
            {
                Nodes =
                [
                    .. core.SelectMany(i => new Node[] { new($"c{i}"), new($"a{i}") }).OrderBy(_ => random.Next()),
                ],
                Links =
                [
                    .. core.SelectMany(i =>
                            new Link[] { new($"r{i}", $"c{i}", $"c{(i + 1) % Size}"), new($"s{i}", $"a{i}", $"c{i}") }
                        )
                        .Select(link =>
                            random.Next(2) == 0 ? link : link with { Source = link.Target, Target = link.Source }
                        )
                        .OrderBy(_ => random.Next()),
                ],
                Demands =
                [
                    .. Demands.Select(
                        (demand, i) => new Demand($"d{i}", $"a{demand.Low}", $"a{demand.High}", demand.Units)
                    ),
                ],
            };
        }
    }

    /// <summary>Each core node joins the ring (0), or its access link upwards (1) or downwards (2). Not all may join the ring.</summary>
    public long Optimum() =>
        optimum ??= Enumerable
            .Range(1, (int)Math.Pow(3, Size) - 1)
            .Min(number =>
            {
                var ways = new int[Size];
                for (var i = 0; i < Size; i++, number /= 3)
                {
                    ways[i] = number % 3;
                }

                return Demands.Sum(demand =>
                    demand.Units
                    * Math.Min(Upwards(ways, demand.Low, demand.High), Upwards(ways, demand.High, demand.Low))
                );
            });

    private int Upwards(int[] ways, int from, int to)
    {
        var sections = 1 + (ways[from] == 1 ? 0 : 1) + (ways[to] == 2 ? 0 : 1);
        for (var at = (from + 1) % Size; at != to; at = (at + 1) % Size)
        {
            sections += ways[at] == 0 ? 0 : 1;
        }

        return sections;
    }
}
