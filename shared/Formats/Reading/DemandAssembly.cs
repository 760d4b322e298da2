using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Reading;

/// <summary>Turns traffic into demands for whole wavelengths.</summary>
internal static class DemandAssembly
{
    /// <summary>What a wavelength carries when traffic is in Gbit/s and no option says otherwise.</summary>
    public const double UsualGigabits = 100;

    /// <summary>Wavelengths are rounded to this, or 0.1 + 0.2 at a rate of 0.3 would need a second one.</summary>
    private const int WavelengthDecimals = 9;

    /// <summary>From here on, a double has too few digits for those decimals.</summary>
    private const double RoundedBelow = 1e6;

    /// <summary>The id of the site that a file means, or null once the fault is recorded.</summary>
    private delegate string? SiteFinder(string key, Place place);

    public static List<Demand> Of(FileContents file, bool isSeparate, SiteBook book, double? channelRate)
    {
        var find = isSeparate || file.IsTyped ? FinderByName(file, book) : FinderByKey(book);
        var traffic = BetweenSites(file, find);
        var paired = DisjointPairs.Merge(traffic, file.DisjointGroups, file.Findings);
        var duplex = MergeDirections(paired, file.Findings);
        return InWavelengths(duplex, channelRate, file.Findings);
    }

    public static List<Demand> AllPairs(IReadOnlyList<string> sites)
    {
        var count = sites.Count * (sites.Count - 1L) / 2;
        if (count > SizeLimits.Demands)
        {
            throw new InvalidInputException(
                "--all-pairs",
                "TOO_LARGE",
                $"{sites.Count:N0} sites make {count:N0} demands; the limit is {SizeLimits.Demands:N0}."
            );
        }

        var ids = new UniqueIds(taken: []);
        var demands = new List<Demand>();
        foreach (var (index, from) in sites.Index())
        {
            foreach (var to in sites.Skip(index + 1))
            {
                demands.Add(new Demand(ids.Between(from, to), from, to));
            }
        }

        return demands;
    }

    /// <summary>
    /// The entries that carry something between two known sites, with those sites' ids as their ends.
    /// </summary>
    private static List<Traffic> BetweenSites(FileContents file, SiteFinder find)
    {
        var findings = file.Findings;
        var traffic = new List<Traffic>();
        foreach (var entry in file.Traffic)
        {
            if (entry.Amount < 0)
            {
                findings.Add(entry.Place, "OUT_OF_RANGE", $"The traffic is {entry.Amount}; expected 0 or more.");
            }
            else if (entry.Amount > 0)
            {
                var from = find(entry.From, entry.Place);
                var to = find(entry.To, entry.Place);
                if (from is not null && to is not null)
                {
                    traffic.Add(entry with { From = from, To = to });
                }
            }
        }

        var empty = file.Traffic.Count(entry => entry.Amount == 0);
        findings.Note(empty, "demand", "Dropped {0} with no traffic.");
        var loops = traffic.RemoveAll(entry => entry.From == entry.To);
        findings.Note(loops, "demand", "Dropped {0} from a site to itself.");
        return traffic;
    }

    private static List<Traffic> MergeDirections(List<Traffic> traffic, Findings findings)
    {
        var duplex = traffic.FindAll(entry => !entry.IsMatrixEntry);
        var entries = traffic.Where(entry => entry.IsMatrixEntry);
        foreach (var pair in entries.GroupBy(entry => (entry.UnorderedEnds, entry.Protection, entry.MaxKm)))
        {
            var first = pair.First();
            var forth = pair.Where(entry => entry.From == first.From).Sum(entry => entry.Amount);
            var back = pair.Where(entry => entry.From == first.To).Sum(entry => entry.Amount);
            duplex.Add(first with { Amount = Math.Max(forth, back) });
        }

        findings.Note(
            traffic.Count - duplex.Count,
            "entry",
            "Merged {0} of directed traffic: those of one direction add up, and the larger direction counts."
        );
        return duplex;
    }

    private static List<Demand> InWavelengths(List<Traffic> traffic, double? channelRate, Findings findings)
    {
        if (channelRate is null)
        {
            findings.Note(
                traffic.Count(entry => entry.IsGigabits),
                "demand",
                $"Took a wavelength to carry {UsualGigabits} Gbit/s for {{0}}. --channel-rate changes that."
            );
        }

        var fractional = traffic.Count(entry => Wavelengths(entry, channelRate) % 1 != 0);
        findings.Note(fractional, "demand", "Rounded {0} up to whole wavelengths.");
        foreach (var entry in traffic)
        {
            var wavelengths = Wavelengths(entry, channelRate);
            if (wavelengths > SizeLimits.UnitsPerDemand)
            {
                findings.Add(
                    entry.Place,
                    "TOO_LARGE",
                    $"This makes {wavelengths:G4} units; the limit is {SizeLimits.UnitsPerDemand:N0}. "
                        + "Is --channel-rate right?"
                );
            }
        }

        var ids = new UniqueIds(traffic.Select(entry => (entry.Id, entry.Place)), "demand", findings);
        var demands = new List<Demand>(traffic.Count);
        foreach (var entry in traffic)
        {
            var id = entry.Id ?? ids.Between(entry.From, entry.To);
            if (entry.Id is null)
            {
                findings.MadeUpIds.Demands.Add(id);
            }

            var units = (long)Math.Ceiling(Wavelengths(entry, channelRate));
            var demand = new Demand(id, entry.From, entry.To, Math.Max(1, units));
            demands.Add(demand with { Protection = entry.Protection, MaxKm = entry.MaxKm });
        }

        return demands;
    }

    private static double Wavelengths(Traffic entry, double? channelRate)
    {
        var usualRate = entry.IsGigabits ? UsualGigabits : 1;
        var exact = entry.Amount / (channelRate ?? usualRate);
        return exact < RoundedBelow ? Math.Round(exact, WavelengthDecimals) : exact;
    }

    private static SiteFinder FinderByKey(SiteBook book) => (key, place) => book.ByKey(key) ?? book.Unknown(key, place);

    /// <summary>
    /// A file with sites of its own means the network's sites of the same names, or failing that of the same positions.
    /// </summary>
    private static SiteFinder FinderByName(FileContents file, SiteBook book)
    {
        var own = file.IsTyped ? [] : file.Sites.DistinctBy(site => site.Key).ToList();
        var nameOfKey = own.ToDictionary(site => site.Key, site => site.Name);
        if (file.IsTyped && file.RefersByPosition)
        {
            nameOfKey = MatrixOrder.Of(file, book);
        }
        else if (file.RefersByPosition && !AreKnownAndDistinct([.. nameOfKey.Values], book))
        {
            nameOfKey = MatchByPosition(own, file, book);
        }

        return (key, place) =>
        {
            var name = nameOfKey.GetValueOrDefault(key, key);
            return book.ByName(name) ?? book.Unknown(name, place);
        };
    }

    private static bool AreKnownAndDistinct(List<string> names, SiteBook book) =>
        names.All(name => book.ByName(name) is not null) && names.Distinct().Count() == names.Count;

    private static Dictionary<string, string> MatchByPosition(List<Site> own, FileContents file, SiteBook book)
    {
        if (own.Count != book.All.Count)
        {
            throw file.Place.Malformed(
                $"Its {Count(own.Count, "node")} match the network's {book.All.Count:N0} neither by name nor in number."
            );
        }

        file.Findings.Note(own.Count, "node", "Matched the traffic file's {0} to the network's by position.");
        var keys = own.Select(site => site.Key);
        var ids = book.All.Select(site => site.Key);
        return keys.Zip(ids).ToDictionary();
    }
}
