using System.Globalization;
using System.Text.RegularExpressions;

namespace Lineweave.Formats.Growth;

/// <summary>A problem in which an earlier design's line systems are installed and its routes are live.</summary>
internal sealed partial class GrownProblem
{
    private const int MostNamed = 3;

    private readonly List<OldRoute> live;
    private readonly List<OldRoute> freed;

    private GrownProblem(ProblemSpec problem, List<LineSystem> lines, RouteHandover routes)
    {
        live = [.. routes.Live.OrderBy(old => old.Index)];
        freed = [.. routes.Freed.OrderBy(old => old.Index)];
        Spec = problem with
        {
            LineSystems = lines,
            LiveRoutes = [.. live.Select(old => old.Route with { Live = false })],
            FreedRoutes = [.. freed.Select(old => old.Route with { Live = false })],
        };
    }

    public ProblemSpec Spec { get; }

    /// <exception cref="InvalidInputException">The design does not fit the problem.</exception>
    public static GrownProblem Of(ProblemSpec problem, ProblemFiles files, ReadOptions options, Findings findings)
    {
        var from = files.From!;
        var asSaved = EarlierDesign.Read(from, options.MostDesignObjects, findings);
        var design = SiteMatching.Respelt(asSaved, problem, from.Name, findings);
        var linkOfOldId = new LinkMatching(problem, findings.MadeUpIds.Links, from.Name, findings).Match(design);
        List<LineSystem> lines =
        [
            .. design.LineSystems.Select(line =>
                line with
                {
                    Links = [.. line.Links.Select(id => linkOfOldId[id].Id)],
                }
            ),
        ];

        var own = new OwnInstallation(problem, files.Network.Name, findings);
        var routes = HandOver(OldDemand.AllOf(design, linkOfOldId), problem, own, findings);
        own.CheckAmong(lines, routes.Live.Select(old => old.Route));
        CheckFiberPairs(problem, lines, from.Name, findings);
        CheckBackups(problem, routes.Live, from.Name, findings);
        findings.ThrowIfFaulty();

        findings.Note(
            problem.FreedRoutes.Count,
            "freed route",
            "Ignored the problem's own {0}, as --from settles those."
        );
        if (design.PriceBound is not null && problem.Objective != Objective.Price)
        {
            findings.Note($"{from.Name} was designed for its price. Without --objective price, every link is lit.");
        }

        return new GrownProblem(problem, lines, routes);
    }

    /// <summary>Whether a fault of the problem lies in what the design brought.</summary>
    public static bool IsInDesign(Fault fault) =>
        fault.Field.StartsWith("lineSystems", StringComparison.Ordinal)
        || fault.Field.StartsWith("liveRoutes", StringComparison.Ordinal)
        || fault.Field.StartsWith("freedRoutes", StringComparison.Ordinal);

    /// <summary>The fault, with each route named by its place in the design's file.</summary>
    public Fault InTermsOfDesign(Fault fault) =>
        fault with
        {
            Field = RouteField().Replace(fault.Field, PlaceInDesign),
            Message = RouteNumber().Replace(fault.Message, NumberInDesign),
        };

    [GeneratedRegex(@"(?<list>live|freed)Routes\[(?<index>[0-9]{1,9})\]")]
    private static partial Regex RouteField();

    [GeneratedRegex(@"(?<=[Ll]ive route )[0-9][0-9,]{0,10}(?= \(demand )")]
    private static partial Regex RouteNumber();

    private static RouteHandover HandOver(
        List<OldDemand> oldDemands,
        ProblemSpec problem,
        OwnInstallation own,
        Findings findings
    )
    {
        var successors = new DemandMatching(problem, findings.MadeUpIds.Demands).Match(oldDemands);
        var routes = new RouteHandover(own);
        foreach (var old in oldDemands)
        {
            if (successors.TryGetValue(old, out var demand))
            {
                routes.HandOver(old, demand);
            }
            else
            {
                routes.Free(old);
            }
        }

        if (routes.Note is { } note)
        {
            findings.Note(note);
        }

        return routes;
    }

    private static void CheckFiberPairs(ProblemSpec problem, List<LineSystem> lines, string file, Findings findings)
    {
        var isPriced = problem.Objective == Objective.Price;
        var litPairs = lines.SelectMany(line => line.Links.Distinct()).CountBy(id => id).ToDictionary();
        var overfull = problem.Links.Where(link => litPairs.GetValueOrDefault(link.Id) > PairsOf(link)).ToList();
        if (overfull.Count == 0)
        {
            return;
        }

        var names = Some(overfull, link => Quote(link.Id), MostNamed);
        var message = isPriced
            ? $"The design lights more fibre pairs of {names} than the problem has. Give the same --fiber-pairs."
            : $"The design lights several fibre pairs of {names}. "
                + "Grow it with --objective price and its --fiber-pairs.";
        findings.Add(file, new Fault("lineSystems", "TOO_FEW_FIBER_PAIRS", message));

        int PairsOf(Link link) => isPriced ? Math.Max(1, link.FiberPairs ?? 1) : 1;
    }

    private static void CheckBackups(ProblemSpec problem, List<OldRoute> live, string file, Findings findings)
    {
        var backedUp = live.Where(old => old.Route.Backup is not null).Select(old => old.Route.Demand).ToHashSet();
        var silent = problem
            .Demands.Where(demand => demand.Protection is null && backedUp.Contains(demand.Id))
            .ToList();
        if (silent.Count == 0)
        {
            return;
        }

        var names = Some(silent, demand => Quote(demand.Id), MostNamed);
        var message =
            $"The design has backups for {names}, but the problem asks for none. Give the same --protect, "
            + "or state a demand's protection as none to free its backups.";
        findings.Add(file, new Fault("routes", "BACKUP_NOT_ASKED_FOR", message));
    }

    /// <summary>Messages count routes from 1.</summary>
    private string NumberInDesign(Match number)
    {
        var index = long.Parse(number.Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture) - 1;
        return index >= 0 && index < live.Count ? $"{live[(int)index].Index + 1:N0}" : number.Value;
    }

    private string PlaceInDesign(Match field)
    {
        var routes = field.Groups["list"].Value == "live" ? live : freed;
        var index = int.Parse(field.Groups["index"].Value, CultureInfo.InvariantCulture);
        return index < routes.Count ? $"routes[{routes[index].Index}]" : field.Value;
    }
}
