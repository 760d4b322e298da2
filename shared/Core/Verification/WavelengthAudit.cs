using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>Sweeps along a line system, checking each link's load and that no wavelength is lit twice on it.</summary>
internal sealed class WavelengthAudit
{
    /// <summary>Ranges that overlap compare as equal, so a set of them refuses a clash.</summary>
    private static readonly Comparer<WavelengthRange> Overlap = Comparer<WavelengthRange>.Create(CompareRanges);

    private readonly Audit audit;
    private readonly AuditedLine line;

    /// <summary>The wavelengths in use on the link that the sweep has reached.</summary>
    private readonly SortedSet<WavelengthRange> lit = new(Overlap);

    /// <summary>For each node position, the wavelengths of the sections that end there.</summary>
    private readonly List<WavelengthRange>?[] goingDarkAt;

    private Int128 highestWavelength;

    private WavelengthAudit(Audit audit, AuditedLine line)
    {
        this.audit = audit;
        this.line = line;
        goingDarkAt = new List<WavelengthRange>?[line.System.Links.Count + 1];
    }

    public static void Check(Audit audit, AuditedLine line) => new WavelengthAudit(audit, line).Sweep();

    /// <summary>It subtracts the starts, because a start plus a count could overflow.</summary>
    private static int CompareRanges(WavelengthRange a, WavelengthRange b)
    {
        var aEndsBeforeB = b.First - a.First >= a.Count;
        if (aEndsBeforeB)
        {
            return -1;
        }

        var bEndsBeforeA = a.First - b.First >= b.Count;
        return bEndsBeforeA ? 1 : 0;
    }

    private static bool HasOneForEachUnit(Section section, long units)
    {
        Int128 wavelengthCount = 0;
        foreach (var range in section.Wavelengths)
        {
            if (range.First < 1 || range.Count < 1)
            {
                return false;
            }

            wavelengthCount += range.Count;
        }

        return wavelengthCount == units;
    }

    private void Sweep()
    {
        var links = line.System.Links;
        var startingAt = line.Riders.ToLookup(rider => rider.From);
        var unitsEndingAt = new Int128[links.Count + 1];
        Int128 load = 0;
        Int128 peakLoad = 0;
        for (var position = 0; position < links.Count; position++)
        {
            load -= unitsEndingAt[position];
            goingDarkAt[position]?.ForEach(range => lit.Remove(range));
            foreach (var rider in startingAt[position])
            {
                load += rider.Route.Units;
                unitsEndingAt[rider.To] += rider.Route.Units;
                Light(rider, links[position]);
            }

            peakLoad = Int128.Max(peakLoad, load);
            CheckCapacity(links[position], load);
        }

        CheckHighestWavelength(peakLoad);
    }

    /// <summary>Live routes cannot be renumbered, so a line that carries one may leave gaps.</summary>
    private void CheckHighestWavelength(Int128 peakLoad)
    {
        var isInService = audit.LinesInService.Contains(line.System.Id);
        Int128? highestAllowed = isInService ? audit.Problem.Limits.WavelengthsPerFiber : peakLoad;
        if (highestWavelength > highestAllowed)
        {
            var limit = isInService ? "the fibre's limit" : "its peak load";
            audit.Report(
                line.Field,
                "WRONG_WAVELENGTHS",
                $"Line system {Quote(line.System.Id)} uses wavelength {highestWavelength:N0}, "
                    + $"above {limit} of {highestAllowed:N0}."
            );
        }
    }

    /// <summary>Lights the wavelengths of a section, on the first of its links that the sweep meets.</summary>
    private void Light(Rider rider, string link)
    {
        var demand = rider.Route.Demand;
        if (!HasOneForEachUnit(rider.Section, rider.Route.Units))
        {
            audit.Report(
                line.Field,
                "WRONG_WAVELENGTHS",
                $"Demand {Quote(demand)} needs one wavelength for each unit on link {Quote(link)}, numbered from 1."
            );
            return;
        }

        foreach (var range in rider.Section.Wavelengths)
        {
            var last = (Int128)range.First + range.Count - 1;
            highestWavelength = Int128.Max(highestWavelength, last);
            if (lit.Add(range))
            {
                goingDarkAt[rider.To] ??= [];
                goingDarkAt[rider.To]!.Add(range);
            }
            else if (lit.TryGetValue(range, out var other))
            {
                var shared = Math.Max(range.First, other.First);
                audit.Report(
                    line.Field,
                    "WAVELENGTH_CLASH",
                    $"Demand {Quote(demand)} uses wavelength {shared} on link {Quote(link)}, where it is already lit."
                );
            }
        }
    }

    private void CheckCapacity(string link, Int128 load)
    {
        if (audit.Problem.Limits.WavelengthsPerFiber is { } capacity && load > capacity)
        {
            audit.Report(
                line.Field,
                "OVER_CAPACITY",
                $"Link {Quote(link)} carries {load:N0} units; a fibre holds {capacity:N0}."
            );
        }
    }
}
