using Lineweave.Formats.Maps.Tracing;

namespace Lineweave.Formats.Maps;

/// <summary>Gives each point of a map a name of its own, as a map has no ids to tell them apart.</summary>
internal static class SiteKeys
{
    /// <summary>How many repeated names a note lists.</summary>
    private const int MostListed = 5;

    /// <summary>
    /// Every bearer of a repeated name gets a number, so that a demand which gives only the name is refused.
    /// </summary>
    public static List<Site> Assign(List<Site> points, double reachKm, Findings findings)
    {
        var sites = WithoutCopies(points, reachKm);
        findings.Note(points.Count - sites.Count, "point", "Dropped {0} with the name and the place of another.");

        // Where a named point and an unnamed one are at the same place, the earlier one names the site.
        sites = [.. sites.OrderBy(site => site.Label is null)];
        var names = sites.Select(site => site.Label).OfType<string>().ToList();
        var uses = names.CountBy(name => name).ToDictionary();
        var ids = new UniqueIds(taken: names);
        var numbers = new Dictionary<string, int>();
        var keyed = sites.ConvertAll(site => site with { Key = KeyOf(site.Label), Label = null });

        var repeated = uses.Keys.Where(name => uses[name] > 1).ToList();
        findings.Note(
            repeated.Sum(name => uses[name]),
            "site",
            $"Numbered {{0}} whose names are not unique: {Some(repeated, Quote, MostListed)}."
        );
        findings.Note(
            sites.Count - names.Count,
            "point",
            "Made up names such as 'Site 1' for {0} with none. --column sites.name=PROPERTY takes them from a property."
        );
        return keyed;

        string KeyOf(string? name)
        {
            if (name is not null && uses[name] == 1)
            {
                return name;
            }

            var number = numbers.GetValueOrDefault(name ?? "") + 1;
            numbers[name ?? ""] = number;
            return ids.Like(name is null ? $"Site {number}" : $"{UniqueIds.Clip(name)} ({number})");
        }
    }

    /// <summary>Maps with a folder for each cable repeat its end sites in each.</summary>
    private static List<Site> WithoutCopies(List<Site> points, double reachKm)
    {
        var firstOfName = new Dictionary<string, Site>();
        return points.FindAll(point =>
        {
            if (point.Label is null || firstOfName.TryAdd(point.Label, point))
            {
                return true;
            }

            var first = Degrees.PointOf(firstOfName[point.Label].Position)!.Value;
            return Spot.KmBetween(first, Degrees.PointOf(point.Position)!.Value) > reachKm;
        });
    }
}
