namespace Lineweave.Reports;

/// <summary>How many fibre pairs a design lights on each link.</summary>
internal sealed class Lighting(ProblemSpec problem, Design design)
{
    private readonly Dictionary<string, int> pairsByLink = design
        .LineSystems.SelectMany(line => line.Links)
        .CountBy(link => link)
        .ToDictionary();

    public int LitPairs => pairsByLink.Values.Sum();

    public int LitLinks => pairsByLink.Count;

    public List<Link> Dark => [.. problem.Links.Where(link => PairsOn(link) == 0)];

    /// <summary>The links that light more than one pair, the most first.</summary>
    public List<Link> Doubled => [.. problem.Links.Where(link => PairsOn(link) > 1).OrderByDescending(PairsOn)];

    /// <summary>The lit links that no working path and no backup takes.</summary>
    public List<Link> Idle
    {
        get
        {
            var taken = design.Routes.SelectMany(RoutePath.AllOf).SelectMany(path => path.Links).ToHashSet();
            return [.. problem.Links.Where(link => PairsOn(link) > 0 && !taken.Contains(link.Id))];
        }
    }

    public int PairsOn(Link link) => pairsByLink.GetValueOrDefault(link.Id);
}
