namespace Lineweave.Core.Tests.Support;

/// <summary>Connected problems that are too large for brute force.</summary>
internal static class Grids
{
    public static ProblemSpec Of(int nodes, int demands, Limits limits)
    {
        var (random, side) = (new Random(nodes), (int)Math.Sqrt(nodes));
        var links =
            from node in Enumerable.Range(1, nodes - 1)
            from other in new[] { node - side, node % side == 0 ? -1 : node - 1 }
                .Where(other => other >= 0)
                .OrderBy(_ => random.Next())
                .Take(random.Next(1, 3))
            select new Link($"l{other}-{node}", $"n{other}", $"n{node}", random.Next(1, 5));
        return new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, nodes).Select(i => new Node($"n{i}"))],
            Links = [.. links],
            Demands =
            [
                .. Enumerable
                    .Range(0, demands)
                    .Select(i => (i, From: random.Next(nodes)))
                    .Select(demand => new Demand(
                        $"d{demand.i}",
                        $"n{demand.From}",
                        $"n{(demand.From + random.Next(1, nodes)) % nodes}"
                    )),
            ],
            Limits = limits,
        };
    }
}
