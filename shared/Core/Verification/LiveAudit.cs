using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>
/// Finds the problem's live routes among the design's. It goes by what they light, never by what they claim.
/// </summary>
internal static class LiveAudit
{
    /// <summary>Fills <see cref="Audit.LiveIndexes"/>, so it runs before the checks that exempt live routes.</summary>
    public static void Check(Audit audit)
    {
        if (audit.Problem.LiveRoutes.Count > 0)
        {
            FindLiveRoutes(audit);
        }

        foreach (var (i, route) in audit.Design.Routes.Index())
        {
            if (route.Live && !audit.LiveIndexes.Contains(i))
            {
                var message = $"A route of demand {Quote(route.Demand)} is marked live, but is not in liveRoutes.";
                audit.Report($"routes[{i}].live", "NOT_A_LIVE_ROUTE", message);
            }
        }
    }

    private static void FindLiveRoutes(Audit audit)
    {
        var routes = audit.Design.Routes;
        var byStart = Enumerable.Range(0, routes.Count).ToLookup(i => StartOf(routes[i]));
        foreach (var (number, live) in audit.Problem.LiveRoutes.Index())
        {
            var copies = byStart[StartOf(live)].Where(i => IsSame(live, routes[i])).ToList();
            if (copies.Count > 0)
            {
                audit.LiveIndexes.Add(copies[0]);
                continue;
            }

            audit.Report(
                "routes",
                "LIVE_ROUTE_CHANGED",
                $"The live route of demand {Quote(live.Demand)} (liveRoutes[{number}]) is not in the design "
                    + "as a route of its own, with the same sections and wavelengths."
            );
        }
    }

    /// <summary>Where a route first takes a wavelength. No two live routes have that in common.</summary>
    private static (string Line, string Link, long Wavelength)? StartOf(Route route)
    {
        if (route.Sections is not [{ Links.Count: > 0, Wavelengths.Count: > 0 } first, ..])
        {
            return null;
        }

        return (first.LineSystem, first.Links[0], first.Wavelengths.Min(range => range.First));
    }

    private static bool IsSame(Route a, Route b) =>
        a.Demand == b.Demand
        && IsSame(a.Sections, b.Sections)
        && IsSame(a.Backup?.Sections ?? [], b.Backup?.Sections ?? []);

    private static bool IsSame(IReadOnlyList<Section> a, IReadOnlyList<Section> b) =>
        a.Count == b.Count && a.Zip(b).All(pair => IsSame(pair.First, pair.Second));

    private static bool IsSame(Section a, Section b) =>
        a.LineSystem == b.LineSystem && a.Links.SequenceEqual(b.Links) && RunsOf(a).SequenceEqual(RunsOf(b));

    /// <summary>A section's wavelengths in rising order, with ranges that touch joined into one.</summary>
    private static List<Run> RunsOf(Section section)
    {
        var runs = new List<Run>();
        foreach (var range in section.Wavelengths.OrderBy(range => range.First))
        {
            var end = (Int128)range.First + range.Count;
            if (runs.Count > 0 && runs[^1].End == range.First)
            {
                runs[^1] = runs[^1] with { End = end };
            }
            else
            {
                runs.Add(new Run(range.First, end));
            }
        }

        return runs;
    }

    /// <summary>The wavelengths from <paramref name="First"/> to just before <paramref name="End"/>.</summary>
    private readonly record struct Run(long First, Int128 End);
}
