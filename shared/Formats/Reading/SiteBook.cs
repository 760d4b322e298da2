using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Reading;

/// <summary>The network's sites under unique, readable ids, and every name by which a file may mean them.</summary>
internal sealed class SiteBook
{
    private const int MostSuggestions = 50;

    private readonly Findings findings;
    private readonly Dictionary<string, string> byKey = [];
    private readonly Dictionary<string, string?> byFoldedName = [];
    private readonly OrderedDictionary<string, Site> byId = [];
    private readonly HashSet<string> respelt = [];

    public SiteBook(IReadOnlyList<Site> sites, Dictionary<string, string> aliases, Findings findings)
    {
        this.findings = findings;
        var labelled = sites
            .Select(site => (Site: site, Label: string.IsNullOrWhiteSpace(site.Label) ? site.Key : site.Label.Trim()))
            .ToList();
        var uses = labelled.CountBy(entry => entry.Label).ToDictionary();
        var ids = new UniqueIds(
            uses.Where(label => label.Value == 1).Select(label => ((string?)label.Key, default(Place))),
            "site",
            findings
        );
        foreach (var (site, label) in labelled)
        {
            Add(site, uses[label] == 1 ? label : ids.Like($"{UniqueIds.Clip(label)} ({UniqueIds.Clip(site.Key)})"));
        }

        findings.Note(
            uses.Values.Where(count => count > 1).Sum(),
            "site",
            "Added the file's id to the names of {0}, which were not unique."
        );
        foreach (var (alias, key) in aliases.Where(alias => byKey.ContainsKey(alias.Value)))
        {
            byKey.TryAdd(alias, byKey[key]);
        }
    }

    public IReadOnlyList<KeyValuePair<string, Site>> All => byId;

    public int RespeltCount => respelt.Count;

    /// <summary>The id for one of the network file's own keys.</summary>
    public string? ByKey(string key) => byKey.GetValueOrDefault(key);

    /// <summary>The id for a name that was typed, or comes from another file.</summary>
    public string? ByName(string name)
    {
        if ((byId.ContainsKey(name) ? name : ByKey(name)) is { } exact)
        {
            return exact;
        }

        var id = byFoldedName.GetValueOrDefault(Fold(name));
        _ = id is not null && respelt.Add(name);
        return id;
    }

    public string ByNameOrNew(string name, Place place) => ByName(name) ?? Add(new Site(name, null, null, place), name);

    public void Move(string id, Site like) =>
        byId[id] = byId[id] with { Position = like.Position ?? byId[id].Position };

    public string? Unknown(string name, Place place)
    {
        findings.Add(
            place,
            "UNKNOWN_NODE",
            $"There is no site {Quote(name)}.{(findings.FaultCount < MostSuggestions && name.Length <= SizeLimits.IdLength ? Spelling.Suggest(name, byId.Keys) : "")}"
        );
        return null;
    }

    private static string Fold(string name) =>
        Accents.Composed(
            string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant()
        );

    private string Add(Site site, string id)
    {
        // Amplifier sites may yet go, so the exact limit is checked later.
        if (byId.Count >= 10 * SizeLimits.Nodes)
        {
            throw site.Place.TooLarge($"There are more sites than the limit of {SizeLimits.Nodes:N0}.");
        }

        if (!byKey.TryAdd(site.Key, id))
        {
            findings.Add(site.Place, "REPEATED_ID", $"The site {Quote(site.Key)} is listed twice.");
        }

        byId[id] = site;
        byFoldedName[Fold(id)] = byFoldedName.ContainsKey(Fold(id)) ? null : id;
        return id;
    }
}
