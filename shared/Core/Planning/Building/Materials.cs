namespace Lineweave.Core.Planning.Building;

/// <summary>Counts the equipment that line systems and routes need at each site.</summary>
internal static class Materials
{
    public static BillOfMaterials Count(
        ProblemSpec problem,
        IReadOnlyList<LineSystem> lines,
        IReadOnlyList<Route> routes
    )
    {
        var terminals = Tally(lines.SelectMany(line => new[] { (line.Nodes[0], 1L), (line.Nodes[^1], 1L) }));
        var oadms = Tally(lines.SelectMany(line => line.Nodes.Skip(1).SkipLast(1).Select(node => (node, 1L))));
        var transponders = Tally(
            routes.SelectMany(route =>
                new[] { (route.Sections[0].Source, route.Units), (route.Sections[^1].Target, route.Units) }
            )
        );
        var regenerators = Tally(
            routes.SelectMany(route => route.Sections.Skip(1).Select(section => (section.Source, route.Units)))
        );
        return new BillOfMaterials(
            Priced(counts => counts.Values.Sum()),
            [
                .. problem.Nodes.Select(node => new SiteEquipment(
                    node.Id,
                    Priced(counts => counts.GetValueOrDefault(node.Id))
                )),
            ]
        );

        Equipment Priced(Func<Dictionary<string, long>, long> pick)
        {
            var counts = new Equipment(pick(terminals), pick(oadms), pick(transponders), pick(regenerators));
            return problem.Prices is not { } prices
                ? counts
                : counts with
                {
                    Price =
                        (counts.EndTerminals * prices.EndTerminal)
                        + (counts.Oadms * prices.Oadm)
                        + (counts.Transponders * prices.Transponder)
                        + (counts.Regenerators * prices.Regenerator),
                };
        }
    }

    private static Dictionary<string, long> Tally(IEnumerable<(string Node, long Pieces)> uses) =>
        uses.AggregateBy(use => use.Node, 0L, (sum, use) => sum + use.Pieces).ToDictionary();
}
