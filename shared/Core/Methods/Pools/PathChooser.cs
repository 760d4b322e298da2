using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pools;

/// <summary>Chooses the candidate paths of a constrained request. Requests are best asked about by source.</summary>
internal sealed class PathChooser(Instance instance)
{
    /// <summary>A protected request's pool starts with so many short paths. Their partners fill the rest.</summary>
    private const int ShortPathsWithPartners = 28;

    /// <summary>The shortest path gets so many partners, and later ones fewer.</summary>
    private const int MostPartners = 12;

    private const int FewestPartners = 3;

    private readonly ShortPaths shortPaths = new(instance);
    private readonly Protectability protectability = new(instance);

    public PathPool PoolFor(int index)
    {
        var request = instance.Requests[index];
        var workingKm = shortPaths.Lengths.OfWorking(request);
        if (request.IsProtected && protectability.Of(index) is { HasPair: true } prospect)
        {
            return PairPool(request, prospect.Shortest, workingKm);
        }

        if (request.Route is { } given)
        {
            return new PathPool(instance, [given], partners: null);
        }

        // The shortest path is within every limit, so the pool is never empty.
        var shortest = shortPaths.Lengths.KmFrom(request.Source).PathTo(request.Target);
        List<int[]> paths = [shortest];
        AddNew(paths, shortPaths.List(request, PathPool.MostPaths, workingKm, []));
        return new PathPool(instance, paths, partners: null);
    }

    private static void AddNew(List<int[]> paths, IEnumerable<int[]> more)
    {
        foreach (var path in more)
        {
            if (paths.Count < PathPool.MostPaths && !paths.Exists(known => known.AsSpan().SequenceEqual(path)))
            {
                paths.Add(path);
            }
        }
    }

    private PathPool PairPool(Request request, Flow valid, double workingKm)
    {
        List<int[]> paths = [valid.Path, valid.Backup!];
        var workings = request.Route is { } given
            ? [given]
            : shortPaths.List(request, ShortPathsWithPartners, workingKm, []);
        AddNew(paths, workings);

        var backupKm = LengthLimits.OfBackup(request);
        for (var rank = 0; rank < workings.Count && paths.Count < PathPool.MostPaths; rank++)
        {
            var fairShare = PathPool.MostPaths / workings.Count;
            var count = Math.Max(fairShare, Math.Max(FewestPartners, MostPartners / (rank + 1)));
            var risks = instance.Risks.Along(workings[rank], request.Protection);
            AddNew(paths, shortPaths.List(request, count, backupKm, risks));
        }

        return new PathPool(instance, paths, PartnersAmong(paths, request, workingKm));
    }

    /// <summary>For each path, those that share no risk with it, if one of the two may be the working path.</summary>
    private ulong[] PartnersAmong(List<int[]> paths, Request request, double workingKm)
    {
        var risksOf = paths.ConvertAll(path => instance.Risks.Along(path, request.Protection));
        var runners = new Dictionary<int, ulong>();
        var workings = 0UL;
        foreach (var (lane, path) in paths.Index())
        {
            Array.ForEach(risksOf[lane], risk => runners[risk] = runners.GetValueOrDefault(risk) | PathPool.Bit(lane));

            // A given route is the first path of its pool.
            var mayWork = request.Route is null ? instance.Network.LengthOf(path) <= workingKm : lane == 0;
            workings |= mayWork ? PathPool.Bit(lane) : 0;
        }

        return [.. Enumerable.Range(0, paths.Count).Select(PartnersOf)];

        ulong PartnersOf(int lane)
        {
            var rivals = risksOf[lane].Aggregate(0UL, (all, risk) => all | runners[risk]);
            var isWorking = (workings & PathPool.Bit(lane)) != 0;
            return isWorking ? ~rivals : workings & ~rivals;
        }
    }
}
