using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>Checks each link's load along a line system, and that no wavelength is lit twice on it.</summary>
internal sealed class WavelengthAudit
{
    private readonly Audit audit;
    private readonly AuditedLine line;

    private Int128 highestWavelength;

    private WavelengthAudit(Audit audit, AuditedLine line)
    {
        this.audit = audit;
        this.line = line;
    }

    public static void Check(Audit audit, AuditedLine line)
    {
        var wavelengths = new WavelengthAudit(audit, line);
        wavelengths.CheckClashes(wavelengths.GatherBands());
        wavelengths.CheckHighestWavelength(wavelengths.CheckLoads());
    }

    private static bool HasOneForEachUnit(Section section, long units)
    {
        Int128 wavelengthCount = 0;
        for (var index = 0; index < section.Wavelengths.Count; index++)
        {
            var range = section.Wavelengths[index];
            if (range.First < 1 || range.Count < 1)
            {
                return false;
            }

            wavelengthCount += range.Count;
        }

        return wavelengthCount == units;
    }

    /// <returns>The peak load.</returns>
    private Int128 CheckLoads()
    {
        var links = line.System.Links;
        var changeOfLoad = new Int128[links.Count + 1];
        foreach (var rider in line.Riders)
        {
            changeOfLoad[rider.From] += rider.Route.Units;
            changeOfLoad[rider.To] -= rider.Route.Units;
        }

        Int128 load = 0;
        Int128 peakLoad = 0;
        for (var position = 0; position < links.Count; position++)
        {
            load += changeOfLoad[position];
            peakLoad = Int128.Max(peakLoad, load);
            CheckCapacity(links[position], load);
        }

        return peakLoad;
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

    /// <summary>The ranges of all sections that have a wavelength for each unit. The others are reported.</summary>
    private List<Band> GatherBands()
    {
        var bands = new List<Band>(line.Riders.Count);
        foreach (var rider in line.Riders)
        {
            if (!HasOneForEachUnit(rider.Section, rider.Route.Units))
            {
                var demand = Quote(rider.Route.Demand);
                var link = Quote(line.System.Links[rider.From]);
                audit.Report(
                    line.Field,
                    "WRONG_WAVELENGTHS",
                    $"Demand {demand} needs one wavelength for each unit on link {link}, numbered from 1."
                );
                continue;
            }

            var ranges = rider.Section.Wavelengths;
            for (var index = 0; index < ranges.Count; index++)
            {
                bands.Add(new Band(ranges[index], rider.From, rider.To, rider.Route));
            }
        }

        return bands;
    }

    /// <summary>Lights the bands from the lowest up. Each must start above all that is lit on its links.</summary>
    private void CheckClashes(List<Band> bands)
    {
        long[] firsts = [.. bands.Select(band => band.Range.First)];
        int[] lowestFirst = [.. Enumerable.Range(0, bands.Count)];
        Array.Sort(firsts, lowestFirst);

        // Unsigned, because a start plus a count could overflow.
        var highestLit = new ulong[line.System.Links.Count];
        foreach (var index in lowestFirst)
        {
            var band = bands[index];
            var first = (ulong)band.Range.First;
            var last = first + (ulong)band.Range.Count - 1;
            var isReported = false;
            for (var position = band.From; position < band.To; position++)
            {
                if (highestLit[position] >= first && !isReported)
                {
                    ReportClash(band, line.System.Links[position]);
                    isReported = true;
                }

                highestLit[position] = Math.Max(highestLit[position], last);
            }
        }

        highestWavelength = highestLit.DefaultIfEmpty().Max();
    }

    private void ReportClash(Band band, string link)
    {
        var demand = Quote(band.Route.Demand);
        audit.Report(
            line.Field,
            "WAVELENGTH_CLASH",
            $"Demand {demand} uses wavelength {band.Range.First} on link {Quote(link)}, where it is already lit."
        );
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

    /// <summary>One range of a section's wavelengths, from one position of the line up to another.</summary>
    private readonly record struct Band(WavelengthRange Range, int From, int To, Route Route);
}
