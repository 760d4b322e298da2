namespace Lineweave.Core.Tests.Support;

/// <summary>Random problems that are small enough for brute force. Parallel links and loose parts are common.</summary>
internal static class Problems
{
    public static Gen<ProblemSpec> Networks(int mostNodes = 6, int mostLinks = 8, int mostDegree = 5) =>
        from nodeCount in Gen.Int[2, mostNodes]
        from links in Gen.Select(Pair(nodeCount), Gen.Int[1, 4]).Array[nodeCount - 1, Math.Max(mostLinks, nodeCount)]
        from demands in Gen.Select(Pair(nodeCount), Gen.Long[1, 9]).Array[1, 7]
        select new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, nodeCount).Select(i => new Node($"n{i}"))],
            Links = CapDegree(
                links.Select((link, i) => new Link($"l{i}", link.Item1.A, link.Item1.B, link.Item2)),
                mostDegree
            ),
            Demands =
            [
                .. demands.Select((demand, i) => new Demand($"d{i}", demand.Item1.A, demand.Item1.B, demand.Item2)),
            ],
        };

    /// <summary>Replaces the demands with some that follow winding routes, on which Max Thru often comes out improper.</summary>
    public static Gen<ProblemSpec> Routed(this Gen<ProblemSpec> problems) =>
        from problem in problems
        from routed in RoutedDemands(problem, 2, 9)
        select problem with
        {
            Demands = routed,
        };

    /// <summary>Adds any mix of limits, installed line systems and given routes.</summary>
    public static Gen<ProblemSpec> Constrained(this Gen<ProblemSpec> problems, bool capacity = false) =>
        from problem in problems
        from routed in RoutedDemands(problem, 0, 2)
        from walk in Gen.Int[0, 99].Array[0, 4]
        from reach in Sometimes(Gen.Int[2, 9])
        from lineKm in Sometimes(Gen.Int[4, 10])
        from lineLinks in Sometimes(Gen.Int[1, 4])
        from wavelengths in Gen.Long[1, 4]
        let demands = problem.Demands.Concat(routed)
        select problem with
        {
            Demands =
            [
                .. capacity
                    ? demands.TakeLast(4).Select(demand => demand with { Units = 1 + (demand.Units % 2) })
                    : demands,
            ],
            LineSystems = walk.Length > 1 ? [Walk(problem, walk)] : [],
            Limits = new Limits(reach, lineKm, lineLinks, capacity ? wavelengths : null),
        };

    private static Gen<Demand[]> RoutedDemands(ProblemSpec problem, int least, int most) =>
        Gen.Select(Gen.Int[0, 99].Array[2, 7], Gen.Long[1, 9])
            .Array[least, most]
            .Select(walks =>
                walks
                    .Select(
                        (walk, i) =>
                        {
                            var path = Walk(problem, walk.Item1);
                            return new Demand($"r{i}", path.Nodes[0], path.Nodes[^1], walk.Item2, path.Links);
                        }
                    )
                    .ToArray()
            );

    /// <summary>A simple path of at least one link, steered by the choices.</summary>
    private static LineSystem Walk(ProblemSpec problem, int[] choices)
    {
        var first = problem.Links[choices[0] % problem.Links.Count];
        List<string> nodes = [choices[0] < 50 ? first.Source : first.Target],
            links = [];
        foreach (var choice in choices.Skip(1))
        {
            var onward = problem
                .Links.Where(link => BruteForce.Across(link, nodes[^1]) is { } far && !nodes.Contains(far))
                .ToList();
            if (onward.Count > 0)
            {
                links.Add(onward[choice % onward.Count].Id);
                nodes.Add(BruteForce.Across(onward[choice % onward.Count], nodes[^1])!);
            }
        }

        return new LineSystem("S1", nodes, links);
    }

    private static Gen<(string A, string B)> Pair(int nodeCount) =>
        Gen.Select(Gen.Int[0, nodeCount - 1], Gen.Int[1, nodeCount - 1], (a, step) =>
            ($"n{a}", $"n{(a + step) % nodeCount}")
        );

    private static Gen<int?> Sometimes(Gen<int> values) =>
        Gen.Select(Gen.Bool, values, (present, value) => present ? value : (int?)null);

    private static List<Link> CapDegree(IEnumerable<Link> links, int most)
    {
        var kept = new List<Link>();
        foreach (var link in links)
        {
            if (
                new[] { link.Source, link.Target }.All(node =>
                    kept.Count(other => other.Source == node || other.Target == node) < most
                )
            )
            {
                kept.Add(link);
            }
        }

        return kept;
    }
}
