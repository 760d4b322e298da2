using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>Sweeps along a line system, checking each link's load and that no wavelength is lit twice on it.</summary>
internal static class WavelengthAudit
{
    /// <summary>Ranges that overlap compare as equal, so a set of them refuses a clash.</summary>
    private static readonly Comparer<WavelengthRange> Overlap = Comparer<WavelengthRange>.Create(
        (a, b) =>
            b.First - a.First >= a.Count ? -1
            : a.First - b.First >= b.Count ? 1
            : 0
    );

    public static void Check(Audit audit, AuditedLine line)
    {
        var starting = line.Riders.ToLookup(rider => rider.From);
        var goingDark = new List<WavelengthRange>?[line.Km.Length + 1];
        var loadChange = new Int128[line.Km.Length + 1];
        var lit = new SortedSet<WavelengthRange>(Overlap);
        Int128 load = 0,
            peak = 0,
            highest = 0;
        for (var at = 0; at < line.Km.Length; at++)
        {
            var link = line.System.Links[at];
            goingDark[at]?.ForEach(range => lit.Remove(range));
            foreach (var (_, to, route, section) in starting[at])
            {
                load += route.Units;
                loadChange[to] -= route.Units;
                if (!HasOneForEachUnit(section, route.Units))
                {
                    audit.Report(
                        line.Field,
                        "WRONG_WAVELENGTHS",
                        $"Demand {Quote(route.Demand)} needs one wavelength for each unit on link {Quote(link)}, numbered from 1."
                    );
                    continue;
                }

                foreach (var range in section.Wavelengths)
                {
                    highest = Int128.Max(highest, (Int128)range.First + range.Count - 1);
                    if (lit.Add(range))
                    {
                        (goingDark[to] ??= []).Add(range);
                    }
                    else if (lit.TryGetValue(range, out var other))
                    {
                        audit.Report(
                            line.Field,
                            "WAVELENGTH_CLASH",
                            $"Demand {Quote(route.Demand)} uses wavelength {Math.Max(range.First, other.First)} on link {Quote(link)}, where it is already lit."
                        );
                    }
                }
            }

            load += loadChange[at];
            peak = Int128.Max(peak, load);
            if (audit.Problem.Limits.WavelengthsPerFiber is { } capacity && load > capacity)
            {
                audit.Report(
                    line.Field,
                    "OVER_CAPACITY",
                    $"Link {Quote(link)} carries {load:N0} units; a fibre holds {capacity:N0}."
                );
            }
        }

        if (highest > peak)
        {
            audit.Report(
                line.Field,
                "WRONG_WAVELENGTHS",
                $"Line system {Quote(line.System.Id)} uses wavelength {highest:N0}, above its peak load of {peak:N0}."
            );
        }
    }

    private static bool HasOneForEachUnit(Section section, long units) =>
        section.Wavelengths.All(range => range is { First: >= 1, Count: >= 1 })
        && section.Wavelengths.Aggregate(Int128.Zero, (sum, range) => sum + range.Count) == units;
}
