using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>What is known of a request's backup, whatever the line systems.</summary>
/// <param name="Shortest">A short valid pair, or the shortest path alone if none is known.</param>
/// <param name="IsImpossible">It is proven that there is no pair.</param>
/// <param name="LeastPairKm">No pair is shorter in all.</param>
internal sealed record Prospect(Flow Shortest, bool IsImpossible, double LeastPairKm)
{
    public bool HasPair => Shortest.Backup is not null;
}

/// <summary>
/// Settles whether a request can be protected at all. That does not depend on the line systems, since a route may be
/// converted at any node, so each instance's answers are kept. Requests are best asked about by source.
/// </summary>
/// <remarks>
/// Each step is taken only if those before it left the question open: Suurballe's algorithm; one risk that parts the
/// two ends; the branch and bound; an integer program.
/// </remarks>
internal sealed class Protectability
{
    /// <summary>What each link weighs beside its length, so that fewer links win where lengths tie.</summary>
    private const double KmPerLink = 1e-6;

    /// <summary>How long the branch and bound may take before the integer program is the quicker way.</summary>
    private const int MostBranches = 300;

    private static readonly ConditionalWeakTable<Instance, Prospect?[]> Known = [];

    private readonly Instance instance;
    private readonly Prospect?[] known;
    private readonly ShortestPairs pairs;
    private readonly PathSearch byKm;
    private readonly Separators separators;

    public Protectability(Instance instance)
    {
        this.instance = instance;
        known = Known.GetValue(instance, key => new Prospect?[key.Requests.Length]);
        pairs = new ShortestPairs(instance.Network, [.. instance.UsableKm.Select(km => km + KmPerLink)]);
        byKm = new PathSearch(
            instance,
            Joins.None(instance.Network),
            [.. instance.UsableKm.Select(km => Math.Round(km))]
        );
        separators = new Separators(instance.Risks, instance.Network, instance.Transparency.AllowsLink);
    }

    /// <summary>The request must ask for protection.</summary>
    public Prospect Of(int index) => known[index] ??= Settle(index);

    private Prospect Settle(int index)
    {
        var request = instance.Requests[index];
        if (request.Route is { } given)
        {
            var backup = new PairSearch(instance, byKm, request).Best?.Backup.Ends;
            return new Prospect(new Flow(index, request.Units, given, backup), backup is null, LeastPairKm: 0);
        }

        var (one, other) = pairs.Find(request);
        if (other is null)
        {
            return Impossible(index);
        }

        var relaxed = new PathPair(byKm.Price(one), byKm.Price(other)).WithShorterWorking();
        var leastKm = Math.Max(0, relaxed.Rank.Km - (KmPerLink * instance.Network.LinkCount) - Instance.SlackKm);
        var workingKm = byKm.Lengths.OfWorking(request);
        var backupKm = LengthLimits.OfBackup(request);
        var shared = instance.Risks.SharedBy(one, other, request.Protection).ToList();
        if (shared.Count == 0 && relaxed.Working.Km <= workingKm && relaxed.Backup.Km <= backupKm)
        {
            return Possible(index, relaxed, leastKm);
        }

        if (leastKm > workingKm + backupKm || shared.Any(risk => separators.Parts(risk, request)))
        {
            return Impossible(index);
        }

        var search = new PairSearch(instance, byKm, request);
        search.Explore(MostBranches, mostBranchesForKm: 0);
        if (search.Best is { } found)
        {
            return Possible(index, found, leastKm);
        }

        if (double.IsInfinity(search.LeastPrice))
        {
            return Impossible(index);
        }

        var (pair, isImpossible) = PairProgram.Solve(instance, index, workingKm, backupKm);
        if (pair is { Backup: { } second } solved)
        {
            return Possible(index, new PathPair(byKm.Price(solved.Path), byKm.Price(second)), leastKm);
        }

        return Impossible(index) with
        {
            IsImpossible = isImpossible,
        };
    }

    private Prospect Possible(int index, PathPair pair, double leastKm)
    {
        var (working, backup) = pair.WithShorterWorking();
        var flow = new Flow(index, instance.Requests[index].Units, working.Ends, backup.Ends);
        return new Prospect(flow, IsImpossible: false, leastKm);
    }

    private Prospect Impossible(int index)
    {
        var request = instance.Requests[index];
        var shortest = byKm.Lengths.KmFrom(request.Source).PathTo(request.Target);
        return new Prospect(new Flow(index, request.Units, shortest), IsImpossible: true, LeastPairKm: 0);
    }
}
