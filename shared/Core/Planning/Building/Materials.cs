using System.Runtime.InteropServices;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Planning.Building;

/// <summary>Counts the equipment that line systems and routes need at each site.</summary>
internal sealed class Materials
{
    /// <summary>A booster and a preamplifier.</summary>
    private const int AmplifiersAtLinkEnd = 2;

    private readonly Tally endTerminals = new();
    private readonly Tally oadms = new();
    private readonly Tally transponders = new();
    private readonly Tally regenerators = new();

    public static BillOfMaterials Count(
        ProblemSpec problem,
        IReadOnlyList<LineSystem> lines,
        IReadOnlyList<Route> routes
    )
    {
        var materials = new Materials();
        foreach (var line in lines)
        {
            materials.AddLine(line);
        }

        foreach (var route in routes)
        {
            materials.AddPath(route.Sections, route.Units);
            if (route.Backup is { } backup)
            {
                materials.AddPath(backup.Sections, route.Units);
            }
        }

        var prices = PriceList.Of(problem);
        var countsFiber = problem.Objective == Objective.Price || prices?.FiberKm > 0;
        var kmAt = countsFiber ? FiberKmAtSites(problem, lines) : null;
        var sites = problem.Nodes.Select(node =>
        {
            var counts = materials.At(node.Id) with { FiberKm = kmAt?[node.Id] };
            return new SiteEquipment(node.Id, Priced(counts, prices));
        });
        var total = materials.Total() with { FiberKm = countsFiber ? LitKm(problem, lines) : null };
        var bill = new BillOfMaterials(Priced(total, prices), [.. sites]);
        return problem.Limits.MinGsnrDb is null ? bill : WithAmplifiers(bill, problem, lines);
    }

    public static double LitKm(ProblemSpec problem, IReadOnlyList<LineSystem> lines) =>
        LitPairs(problem, lines).Sum(link => link.LengthKm ?? 0);

    /// <summary>Each link once for each of its lit fibre pairs.</summary>
    private static IEnumerable<Link> LitPairs(ProblemSpec problem, IReadOnlyList<LineSystem> lines)
    {
        var links = problem.Links.ToDictionary(link => link.Id);
        return lines.SelectMany(line => line.Links).Select(id => links[id]);
    }

    private static Dictionary<string, double> FiberKmAtSites(ProblemSpec problem, IReadOnlyList<LineSystem> lines)
    {
        var kmAt = problem.Nodes.ToDictionary(node => node.Id, _ => 0.0);
        foreach (var link in LitPairs(problem, lines))
        {
            var half = (link.LengthKm ?? 0) / 2;
            kmAt[link.Source] += half;
            kmAt[link.Target] += half;
        }

        return kmAt;
    }

    private static BillOfMaterials WithAmplifiers(
        BillOfMaterials bill,
        ProblemSpec problem,
        IReadOnlyList<LineSystem> lines
    )
    {
        var signal = new SignalModel(problem.Limits);
        var betweenSites = LitPairs(problem, lines).Sum(link => signal.LineAmplifiersOn(link));
        var sites = bill.Sites.Select(site => site with { Equipment = With(site.Equipment, betweenSites: 0) });
        return new BillOfMaterials(With(bill.Total, betweenSites), [.. sites]);

        static Equipment With(Equipment equipment, long betweenSites)
        {
            var linkEnds = equipment.EndTerminals + (2 * equipment.Oadms);
            return equipment with { Amplifiers = (AmplifiersAtLinkEnd * linkEnds) + betweenSites };
        }
    }

    public static Equipment Priced(Equipment counts, Prices? prices)
    {
        if (prices is null)
        {
            return counts;
        }

        var price =
            (counts.EndTerminals * prices.EndTerminal)
            + (counts.Oadms * prices.Oadm)
            + (counts.Transponders * prices.Transponder)
            + (counts.Regenerators * prices.Regenerator)
            + ((counts.FiberKm ?? 0) * prices.FiberKm);
        return counts with { Price = price };
    }

    private void AddLine(LineSystem line)
    {
        endTerminals.Add(line.Nodes[0], 1);
        endTerminals.Add(line.Nodes[^1], 1);
        foreach (var node in line.Nodes.Skip(1).SkipLast(1))
        {
            oadms.Add(node, 1);
        }
    }

    private void AddPath(IReadOnlyList<Section> sections, long units)
    {
        transponders.Add(sections[0].Source, units);
        transponders.Add(sections[^1].Target, units);
        foreach (var section in sections.Skip(1))
        {
            regenerators.Add(section.Source, units);
        }
    }

    private Equipment At(string node) => new(endTerminals[node], oadms[node], transponders[node], regenerators[node]);

    private Equipment Total() => new(endTerminals.Total, oadms.Total, transponders.Total, regenerators.Total);

    /// <summary>The pieces of one kind at each node.</summary>
    private sealed class Tally
    {
        private readonly Dictionary<string, long> byNode = [];

        public long Total => byNode.Values.Sum();

        public long this[string node] => byNode.GetValueOrDefault(node);

        public void Add(string node, long pieces) =>
            CollectionsMarshal.GetValueRefOrAddDefault(byNode, node, out _) += pieces;
    }
}
