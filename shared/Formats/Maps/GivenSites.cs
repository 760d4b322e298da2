using Lineweave.Formats.Maps.Ofds;

namespace Lineweave.Formats.Maps;

/// <summary>
/// The file of --sites beside a map. The map's lines must be cut at those sites, so it takes them in while it is read.
/// </summary>
internal static class GivenSites
{
    /// <summary>Whether the network's own sites already include those of the other file.</summary>
    public static bool AreTaken(FileContents network, FileContents? sites) =>
        network.IsMap && sites is { Sites.Count: > 0 };

    /// <summary>A given site places the map's own site of that id or name, and any other is added.</summary>
    public static List<Site> AddedTo(List<Site> own, ReadOptions options, FileContents contents)
    {
        if (options.SitesFile?.Value is not { } file)
        {
            return own;
        }

        // The names of OFDS nodes repeat, so only their ids count.
        var matchesNames = !OfdsNetwork.IsFormat(file.Format);
        var numbers = Enumerable.Range(0, own.Count).ToList();
        var byKey = numbers.ToLookup(number => own[number].Key);
        var byName = numbers.ToLookup(number => SiteBook.Fold(own[number].Name));
        var sites = own.ToList();
        var matched = new HashSet<int>();
        foreach (var given in file.Sites)
        {
            var namesakes = byName[SiteBook.Fold(given.Name)].ToList();
            var matches = matchesNames && namesakes.Count == 1 ? namesakes : byKey[given.Key];
            if (matches.FirstOrDefault(-1) is >= 0 and var number && matched.Add(number))
            {
                var site = own[number];
                sites[number] = site with { Position = given.Position ?? site.Position };
                if (!matchesNames)
                {
                    // A span's copy of a node may hold no more than its id.
                    sites[number] = sites[number] with { Label = given.Label ?? site.Label };
                }

                contents.Aliases.TryAdd(given.Key, site.Key);
            }
            else
            {
                sites.Add(given);
            }
        }

        var moved = matched.Count(number => own[number].Position is { } before && before != sites[number].Position);
        contents.Findings.Note(moved, "site", $"Moved {{0}} of the map to where {file.Place} has them.");
        foreach (var (alias, key) in file.Aliases)
        {
            contents.Aliases.TryAdd(alias, key);
        }

        return sites;
    }
}
