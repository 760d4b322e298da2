using System.Globalization;

namespace Lineweave.Core.Tests.Support;

/// <summary>
/// Small problems in a line of text. Nodes are letters. "AB:80" is a link of 80 km, "AC:3" a demand for three units,
/// "ABC:3" one with that route, and "ABC" an installed line system.
/// </summary>
internal static class Sketch
{
    public static ProblemSpec Of(string links, string demands = "", string installed = "", Limits? limits = null)
    {
        var fibres = Words(links)
            .Select(word => new Link(word.Name, word.Name[..1], word.Name[1..2], word.Number ?? 1))
            .ToList();
        string[] Along(string nodes) =>
            [
                .. nodes.Zip(nodes.Skip(1), (a, b) =>
                    fibres.First(link => link.Id.Contains(a) && link.Id.Contains(b)).Id
                ),
            ];

        return new ProblemSpec
        {
            Nodes =
            [
                .. fibres.SelectMany(link => new[] { link.Source, link.Target }).Distinct().Select(id => new Node(id)),
            ],
            Links = fibres,
            Demands =
            [
                .. Words(demands)
                    .Select(word => new Demand(
                        word.Name,
                        word.Name[..1],
                        word.Name[^1..],
                        word.Number ?? 1,
                        word.Name.Length > 2 ? Along(word.Name) : null
                    )),
            ],
            LineSystems =
            [
                .. Words(installed)
                    .Select(word => new LineSystem(
                        word.Name,
                        [.. word.Name.Select(letter => $"{letter}")],
                        Along(word.Name)
                    )),
            ],
            Limits = limits ?? new Limits(),
        };
    }

    public static Design Solve(this ProblemSpec spec, Algorithm algorithm = Algorithm.Auto) =>
        spec.Solve(new SolveOptions { Algorithm = algorithm });

    public static Design Solve(this ProblemSpec spec, SolveOptions options, int threads = 1) =>
        Designer.Solve(Problem.From(spec), options, threads, stop: TestContext.Current.CancellationToken);

    private static IEnumerable<(string Name, long? Number)> Words(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Split(':'))
            .Select(parts =>
                (parts[0], parts.Length > 1 ? long.Parse(parts[1], CultureInfo.InvariantCulture) : (long?)null)
            );
}
