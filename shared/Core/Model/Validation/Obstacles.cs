using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Finds the demands that no design can carry, whatever its line systems, and says why.</summary>
internal sealed class Obstacles(ProblemSpec spec, Instance whole)
{
    /// <summary>How many nodes or links a sentence names before it says "and 7 more".</summary>
    private const int MostNamesInText = 4;

    /// <summary>How many links of a barrier each unserved demand lists, which keeps a design small.</summary>
    private const int MostBarrierLinks = 16;

    /// <summary>For each node, the part of the network that fibre connects it to.</summary>
    private readonly int[] partOf = whole.Network.Components(_ => true);

    /// <summary>For each node, the region that it reaches over links that light can cross.</summary>
    private readonly int[] regionOf = whole.Network.Components(whole.Transparency.AllowsLink);

    /// <summary>The same if noise did not matter.</summary>
    private readonly int[] reachOf = whole.Network.Components(whole.Transparency.IsWithinReach);

    /// <summary>For each demand whose length limit no path keeps, the length of its shortest.</summary>
    private readonly Dictionary<int, double> tooFar = FindTooFar(whole);

    // Kept, because many demands meet the same obstacle.
    private readonly Dictionary<int, string> partNames = [];
    private readonly Dictionary<(int Region, bool IsNoise), int[]> barriers = [];

    /// <summary>Whether a demand has units, and some design could carry them.</summary>
    public bool LetPass(int demand)
    {
        var request = whole.Requests[demand];
        if (request.Units <= 0 || tooFar.ContainsKey(demand))
        {
            return false;
        }

        if (request.Route is not null)
        {
            return request.Route.Select(End.Link).All(whole.Transparency.AllowsLink);
        }

        return AreEndsConnected(demand);
    }

    /// <summary>Whether links that light can cross lead from one end of a demand to the other.</summary>
    public bool AreEndsConnected(int demand)
    {
        var request = whole.Requests[demand];
        return regionOf[request.Source] == regionOf[request.Target];
    }

    /// <summary>The demand by index, with the units that are not live.</summary>
    public Request RequestOf(int demand) => whole.Requests[demand];

    /// <summary>The demands with units that <see cref="LetPass"/> turns down.</summary>
    public IEnumerable<Unserved> ExplainAll()
    {
        var withUnits = Enumerable.Range(0, whole.Requests.Length).Where(demand => whole.Requests[demand].Units > 0);
        return withUnits.Where(demand => !LetPass(demand)).Select(Explain);
    }

    private Unserved Explain(int demand)
    {
        var request = whole.Requests[demand];
        var id = spec.Demands[demand].Id;
        if (tooFar.TryGetValue(demand, out var shortestKm))
        {
            return ExplainLatency(id, request, shortestKm);
        }

        if (partOf[request.Source] != partOf[request.Target])
        {
            return ExplainNoPath(id, request);
        }

        var isWithinReach = request.Route is { } route
            ? route.Select(End.Link).All(whole.Transparency.IsWithinReach)
            : reachOf[request.Source] == reachOf[request.Target];
        return ExplainDarkness(id, request, isNoise: isWithinReach);
    }

    private static Dictionary<int, double> FindTooFar(Instance whole)
    {
        var tooFar = new Dictionary<int, double>();
        var distances = new Distances(whole.Network);
        var limited = whole.Requests.Index().Where(entry => entry.Item.MaxKm is not null);
        foreach (var fromOneSource in limited.GroupBy(entry => entry.Item.Source))
        {
            distances.Grow(fromOneSource.Key, whole.UsableKm);
            foreach (var (demand, request) in fromOneSource)
            {
                var km = request.Route?.Sum(end => whole.UsableKm[End.Link(end)]) ?? distances[request.Target];
                if (double.IsFinite(km) && km > Instance.WithSlack(request.MaxKm))
                {
                    tooFar[demand] = km;
                }
            }
        }

        return tooFar;
    }

    private static Unserved ExplainLatency(string id, Request request, double shortestKm)
    {
        var subject = request.Route is null ? "Its shortest path" : "Its given route";
        var detail = $"{subject} is {shortestKm:0.###} km long, and its maxKm is {request.MaxKm:0.###}.";
        return new Unserved(id, request.Units, "latency") { Detail = detail };
    }

    private Unserved ExplainNoPath(string id, Request request)
    {
        var detail =
            $"No fibre connects the part of the network with {NameOf(partOf[request.Source])} "
            + $"to the part with {NameOf(partOf[request.Target])}.";
        return new Unserved(id, request.Units, "no path") { Detail = detail };
    }

    private Unserved ExplainDarkness(string id, Request request, bool isNoise)
    {
        Func<int, bool> isCrossed = isNoise ? whole.Transparency.AllowsLink : whole.Transparency.IsWithinReach;
        var inTheWay = request.Route?.Select(End.Link).Where(link => !isCrossed(link)).ToArray()
            ?? Barrier(request.Source, isNoise);
        var subject = request.Route is null ? "Every path needs" : "The given route has";
        var links = Wording.Some(inTheWay, isNoise ? NameWithGsnr : NameWithLength, MostNamesInText);
        var detail = isNoise
            ? $"{subject} a link that alone is below {new SignalModel(spec.Limits).RequiredDb:0.##} dB: {links}. "
                + "Lower the limit, or add a node on the link."
            : $"{subject} a link longer than the reach of {spec.Limits.ReachKm:0.###} km: {links}. "
                + "Raise the reach, or add a node on the link.";
        return new Unserved(id, request.Units, isNoise ? "signal" : "reach")
        {
            Detail = detail,
            Links = [.. inTheWay.Select(link => spec.Links[link].Id)],
        };
    }

    /// <summary>The few links that come nearest to letting light out of a node's region.</summary>
    private int[] Barrier(int node, bool isNoise)
    {
        var regions = isNoise ? regionOf : reachOf;
        var region = regions[node];
        if (barriers.TryGetValue((region, isNoise), out var known))
        {
            return known;
        }

        var network = whole.Network;
        var leaving = Enumerable.Range(0, network.EndCount).Where(LeavesRegion).Select(End.Link);
        var nearestFirst = isNoise
            ? leaving.Where(whole.Transparency.IsWithinReach).OrderBy(link => network.Noise![link])
            : leaving.OrderBy(network.Km);
        int[] nearest = [.. nearestFirst.Take(MostBarrierLinks)];
        barriers[(region, isNoise)] = nearest;
        return nearest;

        bool LeavesRegion(int end) => regions[network.NodeAt(end)] == region && regions[network.FarNode(end)] != region;
    }

    private string NameWithGsnr(int link)
    {
        var gsnrDb = new SignalModel(spec.Limits).GsnrDb(whole.Network.Noise![link]);
        return $"{spec.Links[link].Id} ({gsnrDb:0.##} dB)";
    }

    private string NameWithLength(int link) => $"{spec.Links[link].Id} ({whole.Network.Km(link):0.#} km)";

    private string NameOf(int part)
    {
        if (partNames.TryGetValue(part, out var known))
        {
            return known;
        }

        var members = Enumerable.Range(0, partOf.Length).Where(node => partOf[node] == part).ToArray();
        var name = Wording.Some(members, node => spec.Nodes[node].Id, MostNamesInText);
        partNames[part] = name;
        return name;
    }
}
