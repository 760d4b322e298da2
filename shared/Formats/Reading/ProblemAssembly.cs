namespace Lineweave.Formats.Reading;

/// <summary>Makes one problem of what the readers found, by the rules that all formats share.</summary>
internal static class ProblemAssembly
{
    public static ProblemSpec Of(
        FileContents network,
        FileContents? sites,
        FileContents? demands,
        ReadOptions options,
        Findings findings
    )
    {
        var spec =
            network.Whole is { } whole && sites is null && demands is null && !options.AllPairs
                ? whole
                : Assemble(network, sites, demands, options, findings);
        if (spec.Links.Count == 0 && spec.Nodes.Count > 0)
        {
            findings.Add(network.Place, "EMPTY_NETWORK", "The network has no links.");
        }
        else if (
            spec.Demands.Count == 0
            && findings.FaultCount == 0
            && spec.Nodes.Count > 0
            && !options.AllowsNoDemands
        )
        {
            findings.Add(
                (demands ?? network).Place,
                "NO_DEMANDS",
                "There are no demands. Give them with --demands FILE, or use --all-pairs."
            );
        }

        return spec with
        {
            Links = Geography.WithEstimates(spec, options.RouteFactor, findings),
        };
    }

    private static ProblemSpec Assemble(
        FileContents network,
        FileContents? sites,
        FileContents? demands,
        ReadOptions options,
        Findings findings
    )
    {
        if (network.Whole is null && network.Spans.Count == 0)
        {
            findings.Add(
                network.Place,
                "EMPTY_NETWORK",
                network.Traffic.Count > 0
                    ? "The file has demands but no links. Give it with --demands, beside a network."
                    : "The file has no links."
            );
            findings.ThrowIfFaulty();
        }

        var book = BookOf(network, sites, findings);
        var links = network.Whole?.Links
            ?? LinkAssembly.Of(network, book, isListed: network.Sites.Count > 0 || sites is not null);
        var source = demands ?? network;
        var wanted = options.AllPairs
            ? []
            : source.Whole?.Demands
                ?? DemandAssembly.Of(source, isSeparate: demands is not null, book, options.ChannelRate);
        if (network.Whole is null)
        {
            findings.ThrowIfFaulty();
        }

        findings.Note(book.RespeltCount, "spelling", "Matched {0} of site names that differ only in case or spacing.");
        findings.Note(
            options.AllPairs || demands is not null ? network.Whole?.Demands.Count ?? network.Traffic.Count : 0,
            "demand",
            "Ignored the network file's own {0}."
        );
        (var kept, links) = AmplifierSites.Remove(book.All, links, wanted, findings);
        return (network.Whole ?? new ProblemSpec { Name = network.Name.Trim() }) with
        {
            Nodes =
                network.Whole is { } whole && sites is null
                    ? whole.Nodes
                    : Geography.Nodes(kept, statesLengths: links.Any(link => link.LengthKm is not null), findings),
            Links = links,
            Demands = options.AllPairs
                ? DemandAssembly.AllPairs([
                    .. kept.Where(site => site.Value.Kind != SiteKind.Junction).Select(site => site.Key),
                ])
                : wanted,
        };
    }

    private static SiteBook BookOf(FileContents network, FileContents? sites, Findings findings)
    {
        var (own, given) = (SitesOf(network), sites is null ? [] : SitesOf(sites));
        if (sites is not null && given.Count == 0)
        {
            findings.Add(sites.Place, "EMPTY_NETWORK", "The file has no sites.");
        }

        var book = new SiteBook(own.Count > 0 ? own : given, network.Aliases, findings);
        foreach (var site in own.Count > 0 ? given : [])
        {
            if ((book.ByName(site.Label ?? site.Key) ?? book.Unknown(site.Label ?? site.Key, site.Place)) is { } id)
            {
                book.Move(id, site);
            }
        }

        return book;
    }

    private static List<Site> SitesOf(FileContents file) =>
        file.Whole is not { } whole
            ? file.Sites
            :
            [
                .. whole.Nodes.Select(node => new Site(
                    node.Id,
                    null,
                    Position.Of(node.Longitude, node.Latitude) ?? Position.Of(node.X, node.Y, isDrawn: true),
                    file.Place
                )),
            ];
}
