using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Reading;

/// <summary>Turns traffic into demands for whole wavelengths.</summary>
internal static class DemandAssembly
{
    private const double UsualGigabits = 100;

    public static List<Demand> Of(FileContents file, bool isSeparate, SiteBook book, double? channelRate)
    {
        var (findings, traffic) = (file.Findings, new List<Traffic>());
        var find =
            isSeparate || file.IsTyped
                ? FinderByName(file, book)
                : (key, place) => book.ByKey(key) ?? book.Unknown(key, place);
        foreach (var entry in file.Traffic)
        {
            if (entry.Amount < 0)
            {
                findings.Add(entry.Place, "OUT_OF_RANGE", $"The traffic is {entry.Amount}; expected 0 or more.");
            }
            else if (
                entry.Amount > 0
                && (find(entry.From, entry.Place), find(entry.To, entry.Place)) is ({ } from, { } to)
            )
            {
                traffic.Add(entry with { From = from, To = to });
            }
        }

        findings.Note(file.Traffic.Count(entry => entry.Amount == 0), "demand", "Dropped {0} with no traffic.");
        findings.Note(
            traffic.RemoveAll(entry => entry.From == entry.To),
            "demand",
            "Dropped {0} from a site to itself."
        );
        List<Traffic> duplex =
        [
            .. traffic.Where(entry => !entry.IsMatrixEntry),
            .. LargerDirections(traffic.Where(entry => entry.IsMatrixEntry)),
        ];
        findings.Note(
            traffic.Count - duplex.Count,
            "entry",
            "Merged {0} of directed traffic: those of one direction add up, and the larger direction counts."
        );
        findings.Note(
            channelRate is null ? duplex.Count(entry => entry.IsGigabits) : 0,
            "demand",
            $"Took a wavelength to carry {UsualGigabits} Gbit/s for {{0}}. --channel-rate changes that."
        );
        findings.Note(
            duplex.Count(entry => Wavelengths(entry) % 1 != 0),
            "demand",
            "Rounded {0} up to whole wavelengths."
        );

        foreach (var entry in duplex.Where(entry => Wavelengths(entry) > SizeLimits.UnitsPerDemand))
        {
            findings.Add(
                entry.Place,
                "TOO_LARGE",
                $"This makes {Wavelengths(entry):G4} units; the limit is {SizeLimits.UnitsPerDemand:N0}. Is --channel-rate right?"
            );
        }

        var ids = new UniqueIds(duplex.Select(entry => (entry.Id, entry.Place)), "demand", findings);
        return duplex.ConvertAll(entry => new Demand(
            entry.Id ?? ids.Between(entry.From, entry.To),
            entry.From,
            entry.To,
            Math.Max(1, (long)Math.Ceiling(Wavelengths(entry)))
        ));

        // Rounded, or 0.1 + 0.2 at a rate of 0.3 would need a second wavelength.
        double Wavelengths(Traffic entry) =>
            (entry.Amount / (channelRate ?? (entry.IsGigabits ? UsualGigabits : 1))) is var exact && exact < 1e6
                ? Math.Round(exact, 9)
                : exact;
    }

    public static List<Demand> AllPairs(IReadOnlyList<string> sites)
    {
        var (count, ids) = (sites.Count * (sites.Count - 1L) / 2, new UniqueIds([], "demand", new Findings()));
        return count > SizeLimits.Demands
            ? throw new InvalidInputException(
                "--all-pairs",
                "TOO_LARGE",
                $"{sites.Count:N0} sites make {count:N0} demands; the limit is {SizeLimits.Demands:N0}."
            )
            :
            [
                .. sites.SelectMany(
                    (from, i) => sites.Skip(i + 1).Select(to => new Demand(ids.Between(from, to), from, to))
                ),
            ];
    }

    private static IEnumerable<Traffic> LargerDirections(IEnumerable<Traffic> entries) =>
        entries
            .GroupBy(entry =>
                string.CompareOrdinal(entry.From, entry.To) < 0 ? (entry.From, entry.To) : (entry.To, entry.From)
            )
            .Select(pair =>
                pair.First() with
                {
                    Amount = Math.Max(
                        pair.Where(entry => entry.From == pair.Key.Item1).Sum(entry => entry.Amount),
                        pair.Where(entry => entry.To == pair.Key.Item1).Sum(entry => entry.Amount)
                    ),
                }
            );

    /// <summary>A file with sites of its own means the network's sites of the same names, or failing that of the same positions.</summary>
    private static Func<string, Place, string?> FinderByName(FileContents file, SiteBook book)
    {
        var own = file.IsTyped ? [] : file.Sites.DistinctBy(site => site.Key).ToList();
        var names = own.ToDictionary(
            site => site.Key,
            site => string.IsNullOrWhiteSpace(site.Label) ? site.Key : site.Label.Trim()
        );
        if (
            file.RefersByPosition
            && (names.Values.Any(name => book.ByName(name) is null) || names.Values.Distinct().Count() < names.Count)
        )
        {
            names =
                own.Count == book.All.Count
                    ? own.Zip(book.All).ToDictionary(pair => pair.First.Key, pair => pair.Second.Key)
                    : throw file.Place.Malformed(
                        $"Its {Count(own.Count, "node")} match the network's {book.All.Count:N0} neither by name nor in number."
                    );
            file.Findings.Note(own.Count, "node", "Matched the traffic file's {0} to the network's by position.");
        }

        return (key, place) =>
            names.GetValueOrDefault(key, key) is var name && book.ByName(name) is { } id
                ? id
                : book.Unknown(name, place);
    }
}
