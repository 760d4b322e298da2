namespace Lineweave.Core.Tests.Support;

/// <summary>Random problems that are small enough for brute force. Parallel links and loose parts are common.</summary>
internal static class Problems
{
    /// <summary>The random choices that steer a walk are below this.</summary>
    private const int ChoiceCount = 100;

    private static readonly Gen<int> Choices = Gen.Int[0, ChoiceCount - 1];
    private static readonly Gen<long> Units = Gen.Long[1, 9];

    public static Gen<ProblemSpec> Networks(int mostNodes = 6, int mostLinks = 8, int mostDegree = 5) =>
        from nodeCount in Gen.Int[2, mostNodes]
        from links in Links(nodeCount).Array[nodeCount - 1, Math.Max(mostLinks, nodeCount)]
        from demands in Demands(nodeCount).Array[1, 7]
        select new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, nodeCount).Select(i => new Node($"n{i}"))],
            Links = CapDegree(links.Select((link, i) => link with { Id = $"l{i}" }), mostDegree),
            Demands = [.. demands.Select((demand, i) => demand with { Id = $"d{i}" })],
        };

    /// <summary>The numbers of two different nodes.</summary>
    public static Gen<(int A, int B)> Pairs(int nodeCount) =>
        Gen.Select(Gen.Int[0, nodeCount - 1], Gen.Int[1, nodeCount - 1], (a, step) => (a, (a + step) % nodeCount));

    /// <summary>
    /// Replaces the demands with some that follow winding routes, on which Max Thru often comes out improper.
    /// </summary>
    public static Gen<ProblemSpec> Routed(this Gen<ProblemSpec> problems) =>
        from problem in problems
        from routed in RoutedDemands(problem, least: 2, most: 9)
        select problem with
        {
            Demands = routed,
        };

    /// <summary>Adds any mix of limits, installed line systems and given routes.</summary>
    public static Gen<ProblemSpec> Constrained(this Gen<ProblemSpec> problems, bool capacity = false) =>
        from problem in problems
        from routed in RoutedDemands(problem, least: 0, most: 2)
        from walk in Choices.Array[0, 4]
        from reach in Sometimes(Gen.Int[2, 9])
        from lineKm in Sometimes(Gen.Int[4, 10])
        from lineLinks in Sometimes(Gen.Int[1, 4])
        from wavelengths in Gen.Long[1, 4]
        let demands = problem.Demands.Concat(routed)
        select problem with
        {
            Demands = [.. capacity ? FewAndSmall(demands) : demands],
            LineSystems = walk.Length > 1 ? [Walk(problem, walk)] : [],
            Limits = new Limits(reach, lineKm, lineLinks, capacity ? wavelengths : null),
        };

    /// <summary>Adds any mix of protection, risk groups and limits on the length of paths.</summary>
    public static Gen<ProblemSpec> Protected(this Gen<ProblemSpec> problems) =>
        from problem in problems
        from groups in OneOf<string[]>([], [], [], [], ["x"], ["y"], ["z"], ["x", "y"]).Array[problem.Links.Count]
        from protections in OneOf<Protection?>(null, Protection.Link, Protection.Link, Protection.Node).Array[
            problem.Demands.Count
        ]
        from maxKms in OneOf<double?>(null, null, null, 4, 6, 8).Array[problem.Demands.Count]
        from stretch in OneOf<double?>(null, null, 1, 1.5, 2)
        select problem with
        {
            Links = [.. problem.Links.Select((link, i) => link with { RiskGroups = groups[i] })],
            Demands =
            [
                .. problem.Demands.Select(
                    (demand, i) => demand with { Protection = protections[i], MaxKm = maxKms[i] }
                ),
            ],
            Limits = problem.Limits with { MaxStretch = stretch },
        };

    /// <summary>
    /// Adds a signal limit. A link's quality has nothing to do with its length, and a few are too noisy.
    /// </summary>
    public static Gen<ProblemSpec> Noisy(this Gen<ProblemSpec> problems) =>
        from problem in problems
        from qualities in OneOf<double>(14, 18, 20, 20, 22, 22, 25, 25, 30).Array[problem.Links.Count]
        from leastDb in OneOf(15, 16.5, 17.5)
        select problem with
        {
            Links = [.. problem.Links.Select((link, i) => link with { GsnrDb = qualities[i] })],
            Limits = problem.Limits with { MinGsnrDb = leastDb },
        };

    /// <summary>Networks with few bridges, on which most demands have a choice of pairs.</summary>
    public static Gen<ProblemSpec> Meshed(int mostNodes, int mostLinks) =>
        Networks(mostNodes, mostLinks).Where(problem => problem.Links.Count >= problem.Nodes.Count + 2);

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static Gen<Link> Links(int nodeCount) =>
        Gen.Select(Pairs(nodeCount), Gen.Int[1, 4], (ends, km) => new Link("", $"n{ends.A}", $"n{ends.B}", km));

    private static Gen<Demand> Demands(int nodeCount) =>
        Gen.Select(Pairs(nodeCount), Units, (ends, units) => new Demand("", $"n{ends.A}", $"n{ends.B}", units));

    /// <summary>Where fibres can fill, brute force places each unit by itself, so there must be few.</summary>
    private static IEnumerable<Demand> FewAndSmall(IEnumerable<Demand> demands) =>
        demands.TakeLast(4).Select(demand => demand with { Units = 1 + (demand.Units % 2) });

    private static Gen<Demand[]> RoutedDemands(ProblemSpec problem, int least, int most)
    {
        var routed = Gen.Select(Choices.Array[2, 7], Units, (choices, units) =>
        {
            var path = Walk(problem, choices);
            return new Demand("", path.Nodes[0], path.Nodes[^1], units, path.Links);
        });
        return from demands in routed.Array[least, most]
            select demands.Select((demand, i) => demand with { Id = $"r{i}" }).ToArray();
    }

    /// <summary>A simple path of at least one link, steered by the choices.</summary>
    private static LineSystem Walk(ProblemSpec problem, int[] choices)
    {
        var first = problem.Links[choices[0] % problem.Links.Count];
        var start = choices[0] < ChoiceCount / 2 ? first.Source : first.Target;
        List<string> nodes = [start];
        List<string> links = [];
        foreach (var choice in choices.Skip(1))
        {
            var onward = problem.Links.Where(LeadsToNewNode).ToList();
            if (onward.Count > 0)
            {
                var next = onward[choice % onward.Count];
                links.Add(next.Id);
                nodes.Add(BruteForce.Across(next, nodes[^1])!);
            }
        }

        return new LineSystem("S1", nodes, links);

        bool LeadsToNewNode(Link link) => BruteForce.Across(link, nodes[^1]) is { } far && !nodes.Contains(far);
    }

    private static Gen<int?> Sometimes(Gen<int> values) =>
        Gen.Select(Gen.Bool, values, (present, value) => present ? value : (int?)null);

    private static List<Link> CapDegree(IEnumerable<Link> links, int most)
    {
        var kept = new List<Link>();
        foreach (var link in links)
        {
            if (DegreeOf(link.Source) < most && DegreeOf(link.Target) < most)
            {
                kept.Add(link);
            }
        }

        return kept;

        int DegreeOf(string node) => kept.Count(link => link.Source == node || link.Target == node);
    }
}
