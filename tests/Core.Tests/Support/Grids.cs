namespace Lineweave.Core.Tests.Support;

/// <summary>Connected problems that are too large for brute force.</summary>
internal static class Grids
{
    public static ProblemSpec Of(int nodes, int demands, Limits limits)
    {
        var random = new Random(nodes);
        return new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, nodes).Select(i => new Node($"n{i}"))],
            Links = DrawLinks(nodes, random),
            Demands = DrawDemands(nodes, demands, random),
            Limits = limits,
        };
    }

    /// <summary>Links each node to one or both of its earlier neighbours in a square grid.</summary>
    private static List<Link> DrawLinks(int nodes, Random random)
    {
        var side = (int)Math.Sqrt(nodes);
        var links = new List<Link>();
        for (var node = 1; node < nodes; node++)
        {
            var linkCount = random.Next(1, 3);
            var shuffled = EarlierNeighbours(node, side).OrderBy(_ => random.Next());
            foreach (var other in shuffled.Take(linkCount))
            {
                var km = random.Next(1, 5);
                links.Add(new Link($"l{other}-{node}", $"n{other}", $"n{node}", km));
            }
        }

        return links;
    }

    private static IEnumerable<int> EarlierNeighbours(int node, int side)
    {
        if (node >= side)
        {
            yield return node - side;
        }

        if (node % side > 0)
        {
            yield return node - 1;
        }
    }

    private static List<Demand> DrawDemands(int nodes, int count, Random random)
    {
        var demands = new List<Demand>();
        for (var i = 0; i < count; i++)
        {
            var source = random.Next(nodes);
            var target = (source + random.Next(1, nodes)) % nodes;
            demands.Add(new Demand($"d{i}", $"n{source}", $"n{target}"));
        }

        return demands;
    }
}
