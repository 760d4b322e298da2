using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Reading;

/// <summary>The network's sites under unique, readable ids, and every name by which a file may mean them.</summary>
internal sealed class SiteBook
{
    /// <summary>Each suggestion searches all the sites, so only the first faults get one.</summary>
    private const int MostSuggestions = 50;

    /// <summary>Amplifier sites may yet go, so the exact limit is checked later.</summary>
    private const int MostSites = 10 * SizeLimits.Nodes;

    private readonly Findings findings;
    private readonly Dictionary<string, string> byKey = [];
    private readonly Dictionary<string, string?> byFoldedName = [];
    private readonly OrderedDictionary<string, Site> byId = [];
    private readonly HashSet<string> respelt = [];

    public SiteBook(IReadOnlyList<Site> sites, Dictionary<string, string> aliases, Findings findings)
    {
        this.findings = findings;
        IsListed = sites.Count > 0;
        var usesOfName = sites.CountBy(site => site.Name).ToDictionary();
        var ids = new UniqueIds(taken: usesOfName.Keys.Where(name => usesOfName[name] == 1));
        var renamed = 0;
        foreach (var site in sites)
        {
            var id = site.Name;
            if (usesOfName[site.Name] > 1)
            {
                id = ids.Like($"{UniqueIds.Clip(site.Name)} ({UniqueIds.Clip(site.Key)})");
                renamed++;
            }

            Add(site, id);
        }

        findings.Note(renamed, "site", "Added the file's id to the names of {0}, which were not unique.");
        foreach (var (alias, key) in aliases)
        {
            if (byKey.TryGetValue(key, out var id) && byKey.TryAdd(alias, id))
            {
                byFoldedName.TryAdd(Fold(alias), id);
            }
        }
    }

    public IReadOnlyList<KeyValuePair<string, Site>> All => byId;

    /// <summary>A file lists the sites. Otherwise they are in the order in which the links name them.</summary>
    public bool IsListed { get; }

    public int RespeltCount => respelt.Count;

    /// <summary>The id for one of the network file's own keys.</summary>
    public string? ByKey(string key) => byKey.GetValueOrDefault(key);

    /// <summary>The id for a name that was typed, or comes from another file.</summary>
    public string? ByName(string name)
    {
        if (byId.ContainsKey(name))
        {
            return name;
        }

        if (ByKey(name) is { } exact)
        {
            return exact;
        }

        var id = byFoldedName.GetValueOrDefault(Fold(name));
        if (id is not null)
        {
            respelt.Add(name);
        }

        return id;
    }

    public string ByNameOrNew(string name, Place place) => ByName(name) ?? Add(new Site(name, null, null, place), name);

    public void Move(string id, Site like)
    {
        if (like.Position is not null)
        {
            byId[id] = byId[id] with { Position = like.Position };
        }
    }

    /// <summary>Records the fault, and returns null in place of an id.</summary>
    public string? Unknown(string name, Place place)
    {
        var maySuggest = findings.FaultCount < MostSuggestions && name.Length <= SizeLimits.IdLength;
        var suggestion = maySuggest ? Spelling.Suggest(name, byId.Keys) : "";
        findings.Add(place, "UNKNOWN_NODE", $"There is no site {Quote(name)}.{suggestion}");
        return null;
    }

    public static string Fold(string name)
    {
        var words = name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var capitals = string.Join(' ', words).ToUpperInvariant();
        return Accents.Composed(capitals);
    }

    private string Add(Site site, string id)
    {
        if (byId.Count >= MostSites)
        {
            throw site.Place.TooLarge($"There are more sites than the limit of {SizeLimits.Nodes:N0}.");
        }

        if (!byKey.TryAdd(site.Key, id))
        {
            findings.Add(site.Place, "REPEATED_ID", $"The site {Quote(site.Key)} is listed twice.");
        }

        byId[id] = site;

        // A folded name that two sites share means neither.
        var folded = Fold(id);
        byFoldedName[folded] = byFoldedName.ContainsKey(folded) ? null : id;
        return id;
    }
}
