using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Model.Validation;

/// <summary>
/// Gathers the live wavelengths on each link of each line system, and finds those that are lit twice.
/// </summary>
internal sealed class LiveSpectrumChecks(ProblemSpec spec, Faults faults)
{
    /// <summary>Two routes may clash on many links, and one message about them is enough.</summary>
    private readonly HashSet<(int Earlier, int Later)> reported = [];

    /// <param name="routes">In the problem's order, with null for each that is broken.</param>
    public LiveLine[] Gather(LiveRoute?[] routes)
    {
        var holdings = new SortedDictionary<int, List<Holding>[]>();
        var count = 0L;
        foreach (var (index, route) in routes.Index())
        {
            foreach (var (stretch, wavelengths) in route?.Sections ?? [])
            {
                count += (long)wavelengths.Length * (stretch.To - stretch.From);
                if (count > SizeLimits.LiveRanges)
                {
                    var message =
                        $"The live routes hold over {SizeLimits.LiveRanges:N0} ranges of wavelengths, "
                        + "counted on each link, which is the limit.";
                    faults.Add("liveRoutes", "TOO_LARGE", message);
                    return [];
                }

                if (!holdings.TryGetValue(stretch.Line, out var onLinks))
                {
                    onLinks = [.. spec.LineSystems[stretch.Line].Links.Select(_ => new List<Holding>())];
                    holdings[stretch.Line] = onLinks;
                }

                foreach (var onLink in onLinks.AsSpan(stretch.From..stretch.To))
                {
                    onLink.AddRange(wavelengths.Select(range => new Holding(range, index)));
                }
            }
        }

        return [.. holdings.Select(entry => Check(entry.Key, entry.Value))];
    }

    private LiveLine Check(int line, List<Holding>[] onLinks)
    {
        foreach (var (position, onLink) in onLinks.Index())
        {
            Holding? highest = null;
            foreach (var holding in onLink.OrderBy(each => each.Range.First))
            {
                if (highest is { } rival && holding.Range.First < rival.Past)
                {
                    ReportClash(spec.LineSystems[line], position, rival, holding);
                }

                highest = highest?.Past > holding.Past ? highest : holding;
            }
        }

        return new LiveLine(line, [.. onLinks.Select(onLink => WavelengthSet.Of(onLink.Select(each => each.Range)))]);
    }

    private void ReportClash(LineSystem line, int position, Holding lower, Holding higher)
    {
        var earlier = Math.Min(lower.Route, higher.Route);
        var later = Math.Max(lower.Route, higher.Route);
        if (!reported.Add((earlier, later)))
        {
            return;
        }

        var subject = Capitalise(LiveRouteChecks.Name(spec, later));
        var place = $"wavelength {higher.Range.First:N0} on link {Quote(line.Links[position])} of {Quote(line.Id)}";
        var message =
            earlier == later
                ? $"{subject} uses {place} twice."
                : $"{subject} uses {place}, and so does {LiveRouteChecks.Name(spec, earlier)}.";
        faults.Add($"liveRoutes[{later}]", "WAVELENGTH_CLASH", message);
    }

    private readonly record struct Holding(WavelengthRange Range, int Route)
    {
        public long Past => WavelengthSet.Past(Range);
    }
}
