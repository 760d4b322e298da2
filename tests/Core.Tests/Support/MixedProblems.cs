namespace Lineweave.Core.Tests.Support;

/// <summary>Small random problems that have any given mix of <see cref="Parts"/>, varied within each part.</summary>
internal sealed class MixedProblems
{
    public const int Combinations = (int)Parts.All + 1;

    private const long HugeUnits = 1_000_000_000;

    private readonly Random random;
    private ProblemSpec spec = new();

    private MixedProblems(Random random) => this.random = random;

    /// <summary>Each run of <see cref="Combinations"/> numbers has every combination once.</summary>
    public static Parts PartsOf(int number) => (Parts)(number % Combinations);

    /// <summary>The same number always gives the same problem.</summary>
    public static ProblemSpec Draw(int number)
    {
        var random = new Random(number);
        var parts = PartsOf(number);
        while (true)
        {
            // A past in which nothing could be carried leaves no live route, and is drawn again.
            var problem = new MixedProblems(random).Build(parts);
            if (problem.LiveRoutes.Count > 0 || !parts.HasFlag(Parts.LiveRoutes))
            {
                return problem with { Name = $"{number}: {parts}" };
            }
        }
    }

    private ProblemSpec Build(Parts parts)
    {
        AddNetwork();
        AddDemands();
        (Parts Part, Action Add)[] steps =
        [
            (Parts.GivenRoutes, AddGivenRoutes),
            (Parts.Limits, AddLimits),
            (Parts.Protection, AddProtection),
            (Parts.Latency, AddLatency),
            (Parts.Signal, AddSignal),
            (Parts.Price, AddPrice),
            (Parts.InstalledLines, AddInstalledLines),
        ];
        foreach (var step in steps.Where(step => parts.HasFlag(step.Part)))
        {
            step.Add();
        }

        if (parts.HasFlag(Parts.LiveRoutes))
        {
            spec = new Past(random, spec).PutInService(keepsIdleLines: parts.HasFlag(Parts.InstalledLines));
        }

        AddHugeDemand();
        return spec;
    }

    /// <summary>A chain with chords: mostly closed into a ring, and at times broken or with parallel links.</summary>
    private void AddNetwork()
    {
        var nodeCount = random.Next(3, 7);
        var nodes = Enumerable.Range(0, nodeCount).Select(i => new Node($"n{i}")).ToList();
        spec = spec with { Nodes = nodes };
        var ends = nodes.Zip(nodes.Skip(1), (a, b) => (Source: a.Id, Target: b.Id)).ToList();
        if (random.OneIn(8))
        {
            ends.RemoveAt(random.Next(ends.Count));
        }
        else if (!random.OneIn(5))
        {
            ends.Add((nodes[^1].Id, nodes[0].Id));
        }

        var chordCount = random.Next(4);
        ends.AddRange(Enumerable.Range(0, chordCount).Select(_ => DrawEnds()));
        var links = ends.Select((end, i) => new Link($"l{i}", end.Source, end.Target, 50 * random.Next(1, 7)));
        spec = spec with { Links = [.. links] };
    }

    private void AddDemands()
    {
        var ends = Enumerable.Range(0, random.Next(2, 7)).Select(_ => DrawEnds());
        var demands = ends.Select((end, i) => new Demand($"d{i}", end.Source, end.Target, random.Next(1, 5)));
        spec = spec with { Demands = [.. demands] };
    }

    private void AddHugeDemand()
    {
        if (random.OneIn(16))
        {
            var model = random.Among(spec.Demands);
            spec = spec with { Demands = [.. spec.Demands, model with { Id = "huge", Units = HugeUnits }] };
        }
    }

    private void AddGivenRoutes()
    {
        var isEveryRouteGiven = random.OneIn(3);
        ChangeDemands((demand, i) => i == 0 || isEveryRouteGiven || random.OneIn(3) ? Routed(demand) : demand);

        Demand Routed(Demand demand)
        {
            var path = DrawPath(spec.Links);
            return demand with { Source = path.Nodes[0], Target = path.Nodes[^1], Route = path.Links };
        }
    }

    private void AddLimits()
    {
        // A link that fits no line system is an error in the input.
        var longestLinkKm = spec.Links.Max(link => link.LengthKm);
        var limits = new Limits();
        while (limits == new Limits())
        {
            limits = new Limits(
                ReachKm: random.Among<double?>(null, null, 250, 300, 450),
                MaxLineKm: longestLinkKm + random.Among<double?>(null, null, null, 0, 200),
                MaxLineLinks: random.Among<int?>(null, null, null, 1, 2, 3),
                WavelengthsPerFiber: random.Among<long?>(null, 2, 3, 4, 6, 8)
            );
        }

        spec = spec with { Limits = limits };
    }

    private void AddProtection()
    {
        Protection?[] kinds = [Protection.Link, Protection.Node];
        Protection?[] any = [.. kinds, .. kinds, Protection.None, null];
        ChangeDemands((demand, i) => demand with { Protection = random.Among(i == 0 ? kinds : any) });
        if (random.OneIn(2))
        {
            string[][] groups =
            [
                [],
                [],
                [],
                [],
                ["duct"],
                ["bridge"],
                ["duct", "bridge"],
            ];
            ChangeLinks(link => link with { RiskGroups = random.Among(groups) });
        }
    }

    private void AddLatency()
    {
        var stretch = random.Among<double?>(null, null, 1, 1.3, 2);
        spec = spec with { Limits = spec.Limits with { MaxStretch = stretch } };
        if (stretch is null || random.OneIn(2))
        {
            ChangeDemands(
                (demand, i) => i == 0 || random.OneIn(2) ? demand with { MaxKm = 100 * random.Next(2, 9) } : demand
            );
        }
    }

    /// <summary>Stated qualities have nothing to do with length, and a few links are too noisy to use.</summary>
    private void AddSignal()
    {
        var isEstimated = random.OneIn(4);
        var limits = spec.Limits with
        {
            MinGsnrDb = isEstimated ? random.Among(20, 22) : random.Among(15, 16.5, 17.5),
            AddDropSnrDb = random.Among<double?>(null, null, 30),
            SystemMarginDb = random.Among<double?>(null, null, 0.5),
        };
        spec = spec with { Limits = limits };
        if (!isEstimated)
        {
            ChangeLinks(link => link with { GsnrDb = random.Among(14, 19, 20, 20, 22, 22, 25, 25, 30, 30) });
        }
    }

    private void AddPrice()
    {
        var drawn = new Prices(
            EndTerminal: random.Among(0, 5, 40),
            Oadm: random.Among(0, 3, 30),
            Transponder: random.Among(1, 10),
            Regenerator: random.Among(0, 2, 15)
        )
        {
            FiberKm = random.Among(0, 0.01, 0.3),
        };
        spec = spec with { Objective = Objective.Price, Prices = random.OneIn(4) ? null : drawn };
        ChangeLinks(link => link with { FiberPairs = random.Among<int?>(null, 1, 2, 2, 3) });
    }

    /// <summary>They take no heed of the limits on line systems, from which they are exempt.</summary>
    private void AddInstalledLines()
    {
        var freePairs = spec.Links.SelectMany(link => Enumerable.Repeat(link, link.FiberPairs ?? 1)).ToList();
        var wanted = random.Next(1, 4);
        var lines = new List<LineSystem>();
        while (lines.Count < wanted && freePairs.Count > 0)
        {
            // The ids are of the kind that designed lines get, which must then avoid them.
            var line = DrawPath(freePairs) with { Id = $"S{(2 * lines.Count) + 1}" };
            lines.Add(line);
            foreach (var id in line.Links)
            {
                freePairs.RemoveAt(freePairs.FindIndex(link => link.Id == id));
            }
        }

        spec = spec with { LineSystems = lines };
    }

    private (string Source, string Target) DrawEnds()
    {
        var source = random.Among(spec.Nodes);
        var target = random.Among(spec.Nodes.Where(node => node != source).ToList());
        return (source.Id, target.Id);
    }

    /// <summary>A simple path over one to four of the links.</summary>
    private LineSystem DrawPath(IReadOnlyList<Link> links)
    {
        var first = random.Among(links);
        List<string> nodes = random.OneIn(2) ? [first.Source, first.Target] : [first.Target, first.Source];
        List<string> taken = [first.Id];
        var wanted = random.Next(1, 5);
        while (taken.Count < wanted && links.Where(LeadsToNewNode).ToList() is { Count: > 0 } onward)
        {
            var next = random.Among(onward);
            taken.Add(next.Id);
            nodes.Add(next.Source == nodes[^1] ? next.Target : next.Source);
        }

        return new LineSystem("", nodes, taken);

        bool LeadsToNewNode(Link link) =>
            (link.Source == nodes[^1] && !nodes.Contains(link.Target))
            || (link.Target == nodes[^1] && !nodes.Contains(link.Source));
    }

    private void ChangeDemands(Func<Demand, int, Demand> change) =>
        spec = spec with { Demands = [.. spec.Demands.Select(change)] };

    private void ChangeLinks(Func<Link, Link> change) => spec = spec with { Links = [.. spec.Links.Select(change)] };
}
