using Lineweave.Cli.Terminal;
using Lineweave.Formats;

namespace Lineweave.Cli.Commands;

/// <summary>Designs a tiny network on a spare core while the real one is read, and throws the design away.</summary>
/// <remarks>
/// The runtime loads and compiles code when it is first called. For solving, verifying and writing that takes a good
/// part of a second, which would otherwise come out of the time limit.
/// </remarks>
internal static class Rehearsal
{
    /// <summary>The nodes along each side of a square grid, which is about the least that needs a search.</summary>
    private const int Side = 3;

    /// <summary>Nobody waits for it, and nothing depends on it.</summary>
    public static void Start() => Task.Run(Run);

    private static void Run()
    {
        var problem = Problem.From(Grid());
        var design = Designer.Solve(problem, new SolveOptions { Algorithm = Algorithm.Search }, threads: 1);
        DesignJson.Write(design, Stream.Null);
        DesignSummary.Write(TextWriter.Null, problem.Spec, design);
    }

    private static ProblemSpec Grid()
    {
        var nodes = new List<Node>();
        var links = new List<Link>();
        var demands = new List<Demand>();
        for (var node = 0; node < Side * Side; node++)
        {
            nodes.Add(new Node($"{node}"));
            for (var earlier = 0; earlier < node; earlier++)
            {
                var id = $"{earlier}-{node}";
                demands.Add(new Demand(id, $"{earlier}", $"{node}", Units: 1));
                var isAbove = earlier == node - Side;
                var isLeft = earlier == node - 1 && node % Side > 0;
                if (isAbove || isLeft)
                {
                    links.Add(new Link(id, $"{earlier}", $"{node}", LengthKm: 1));
                }
            }
        }

        return new ProblemSpec
        {
            Nodes = nodes,
            Links = links,
            Demands = demands,
            Limits = new Limits(ReachKm: Side),
        };
    }
}
