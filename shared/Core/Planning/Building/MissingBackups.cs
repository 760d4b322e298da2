using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Pairs;

namespace Lineweave.Core.Planning.Building;

/// <summary>Explains the units that are carried without the backup that they asked for.</summary>
/// <param name="job">Its problem names the demands and links.</param>
/// <param name="routes">What the design carries.</param>
/// <param name="areFewest">It is already proven that no design leaves fewer units without one.</param>
internal sealed class MissingBackups(Job job, RoutePlan routes, bool areFewest)
{
    private const int MostLinksListed = 16;
    private const int MostNamesInText = 4;

    private readonly Instance instance = job.Problem.Instance;
    private readonly ProblemSpec spec = job.Problem.Spec;

    private Protectability Protectability => field ??= new Protectability(instance);

    /// <summary>The same question without any limit on a path's length.</summary>
    private Protectability AtAnyLength =>
        field ??= new Protectability(
            instance.With(
                [.. instance.Requests.Select(request => request with { MaxKm = null })],
                instance.Limits with
                {
                    MaxStretch = null,
                }
            )
        );

    private Separators OfLitFibre =>
        field ??= new Separators(instance.Risks, instance.Network, instance.Transparency.AllowsLink);

    private Separators WithinReach =>
        field ??= new Separators(instance.Risks, instance.Network, instance.Transparency.IsWithinReach);

    private Separators OfAllFibre => field ??= new Separators(instance.Risks, instance.Network, _ => true);

    private RiskGroupNames GroupNames => field ??= new RiskGroupNames(spec);

    private FullCuts FullCuts => field ??= new FullCuts(instance, routes, index => Protectability.Of(index).HasPair);

    public List<Unprotected> Explain()
    {
        var entries = new List<Unprotected>();
        foreach (var (index, request) in instance.Requests.Index())
        {
            var units = routes.Carried[index] - routes.BackedUp[index];
            if (request.IsProtected && units > 0)
            {
                var cause = CauseOf(index);
                var links = cause.Links.Distinct().Take(MostLinksListed).Select(link => spec.Links[link].Id);
                entries.Add(
                    new Unprotected(job.DemandOf(index).Id, units, cause.Reason)
                    {
                        Detail = cause.Detail,
                        Links = [.. links],
                        Proven = cause.IsProven,
                    }
                );
            }
        }

        return [.. entries, .. OfLiveRoutes()];
    }

    private IEnumerable<Unprotected> OfLiveRoutes()
    {
        const string Detail =
            "They are in service without a backup, and a live route stays as it is. "
            + "Take the route out of the live ones to have it designed again.";
        foreach (var ofDemand in job.Problem.Live.Unprotected.GroupBy(route => route.Demand))
        {
            var units = ofDemand.Sum(route => route.Units);
            yield return new Unprotected(spec.Demands[ofDemand.Key].Id, units, "live route")
            {
                Detail = Detail,
                Proven = true,
            };
        }
    }

    private Cause CauseOf(int index)
    {
        var request = instance.Requests[index];
        var prospect = Protectability.Of(index);
        if (prospect.HasPair)
        {
            return FullFibres(prospect.Shortest);
        }

        // Every path runs a risk that parts the ends, so any one path shows them all. A link says most.
        var risks = instance.Risks.Along(prospect.Shortest.Path, request.Protection).Distinct();
        var separators = risks.Where(risk => OfLitFibre.Parts(risk, request)).ToList();
        if (separators.Count > 0)
        {
            return SingleRisk(separators, request);
        }

        var unlimited = AtAnyLength.Of(index);
        var cause = unlimited.HasPair ? TooLong(request, unlimited.Shortest) : NoWayApart(request, risks);
        return prospect.IsImpossible
            ? cause
            : cause with
            {
                Detail = $"{cause.Detail} That is not proven: the proof took too long.",
                IsProven = false,
            };
    }

    private Cause SingleRisk(List<int> separators, Request request)
    {
        var ofAllFibre = separators.FindAll(risk => OfAllFibre.Parts(risk, request));
        var named = ofAllFibre.Count > 0 ? ofAllFibre : separators;
        var kind = named.Min(instance.Risks.KindOf);
        named = named.FindAll(risk => instance.Risks.KindOf(risk) == kind);
        var links = kind == RiskKind.Node ? [] : named.SelectMany(instance.Risks.LinksOf);
        var (reason, noun, remedy) = kind switch
        {
            RiskKind.Link => ("bridge", "link", "Only new fibre round it can give a backup."),
            RiskKind.Group => ("risk group", "risk group", "Only fibre outside it can give a backup."),
            _ => ("site", "site", "Ask for link protection, or lay fibre round it."),
        };
        var obstacle = $"the {noun}{(named.Count > 1 ? "s" : "")} {NamesOf(named)}";
        if (ofAllFibre.Count > 0)
        {
            return new Cause(reason, $"Every path needs {obstacle}. {remedy}", links);
        }

        var isNoise = !named.Exists(risk => WithinReach.Parts(risk, request));
        var fault = isNoise ? "too noisy" : "too long";
        var detail = $"Every path that light can cross needs {obstacle}. The way round has a link that is {fault}.";
        return new Cause(isNoise ? "signal" : "reach", detail, links);
    }

    private Cause TooLong(Request request, Flow unlimited)
    {
        var limits = new List<string>();
        if (request.MaxKm is { } km)
        {
            limits.Add($"its maxKm of {km:0.###}");
        }

        if (request.Route is null && instance.Limits.MaxStretch is { } stretch)
        {
            limits.Add($"the stretch of {stretch:0.###} (--max-stretch)");
        }

        var workingKm = instance.Network.LengthOf(unlimited.Path);
        var backupKm = instance.Network.LengthOf(unlimited.Backup);
        var detail =
            $"No two separate paths keep within {string.Join(" and ", limits)}. "
            + $"There is a pair of {workingKm:0.###} and {backupKm:0.###} km.";
        return new Cause("latency", detail, []);
    }

    private Cause NoWayApart(Request request, IEnumerable<int> risksOfOnePath)
    {
        if (request.Route is { } given)
        {
            var detail = "Every other path shares something with its given route. Leave the route open.";
            return new Cause("given route", detail, given.Select(End.Link));
        }

        // Two paths avoid each other's links and sites, or one risk would part the ends. So groups are in the way.
        var (one, other) = new ShortestPairs(instance.Network, instance.UsableKm).Find(request);
        var shared = other is null ? risksOfOnePath : instance.Risks.SharedBy(one, other, request.Protection);
        var groups = shared.Where(risk => instance.Risks.KindOf(risk) == RiskKind.Group).ToList();
        var text = $"Any two separate paths have a risk group in common; the shortest share {NamesOf(groups)}.";
        return new Cause("risk group", text, groups.SelectMany(instance.Risks.LinksOf));
    }

    private Cause FullFibres(Flow shortest)
    {
        var full = shortest.Ends.Select(End.Link).Where(link => routes.Load[link] == instance.RoomOn(link)).ToList();
        var names = Wording.Some(full, link => spec.Links[link].Id, MostNamesInText);
        var where = full.Count > 0 ? $": its shortest pair needs {names}" : "";
        var isProven = areFewest || FullCuts.ProveNoMoreCanBeProtected;
        var proof = isProven
            ? "No design that carries the same units protects more."
            : "It is not proven that no design protects more.";
        var detail =
            $"Fibres are full at {Wording.Count(instance.Capacity, "wavelength")}{where}. {proof} "
            + "Add a parallel fibre there, or allow more wavelengths.";
        return new Cause("capacity", detail, full, isProven);
    }

    private string NamesOf(List<int> risks) => Wording.Some(risks, NameOf, MostNamesInText);

    private string NameOf(int risk)
    {
        var subject = instance.Risks.SubjectOf(risk);
        return instance.Risks.KindOf(risk) switch
        {
            RiskKind.Link => spec.Links[subject].Id,
            RiskKind.Group => Wording.Quote(GroupNames[subject]),
            _ => spec.Nodes[subject].Id,
        };
    }

    private sealed record Cause(string Reason, string Detail, IEnumerable<int> Links, bool IsProven = true);
}
