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
        var fibres = Words(links).Select(LinkOf).ToList();
        var nodeIds = fibres.SelectMany(link => new[] { link.Source, link.Target }).Distinct();
        return new ProblemSpec
        {
            Nodes = [.. nodeIds.Select(id => new Node(id))],
            Links = fibres,
            Demands = [.. Words(demands).Select(word => DemandOf(word, fibres))],
            LineSystems = [.. Words(installed).Select(word => LineOf(word, fibres))],
            Limits = limits ?? new Limits(),
        };
    }

    public static Design Solve(this ProblemSpec spec, Algorithm algorithm = Algorithm.Auto) =>
        spec.Solve(new SolveOptions { Algorithm = algorithm });

    public static Design Solve(this ProblemSpec spec, SolveOptions options, int threads = 1) =>
        Designer.Solve(Problem.From(spec), options, threads, stop: TestContext.Current.CancellationToken);

    private static Link LinkOf(Word word) => new(word.Name, word.Name[..1], word.Name[1..2], word.Number);

    private static Demand DemandOf(Word word, List<Link> fibres)
    {
        var route = word.Name.Length > 2 ? LinksAlong(word.Name, fibres) : null;
        return new Demand(word.Name, word.Name[..1], word.Name[^1..], word.Number, route);
    }

    private static LineSystem LineOf(Word word, List<Link> fibres)
    {
        var nodes = word.Name.Select(letter => $"{letter}");
        return new LineSystem(word.Name, [.. nodes], LinksAlong(word.Name, fibres));
    }

    private static List<string> LinksAlong(string nodes, List<Link> fibres)
    {
        var ids = new List<string>();
        foreach (var (from, to) in nodes.Zip(nodes.Skip(1)))
        {
            var fibre = fibres.First(link => link.Id.Contains(from) && link.Id.Contains(to));
            ids.Add(fibre.Id);
        }

        return ids;
    }

    private static IEnumerable<Word> Words(string text)
    {
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = word.Split(':');
            var number = parts.Length > 1 ? long.Parse(parts[1], CultureInfo.InvariantCulture) : 1;
            yield return new Word(parts[0], number);
        }
    }

    private sealed record Word(string Name, long Number);
}
