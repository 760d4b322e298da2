namespace Lineweave.Formats.Reading;

/// <summary>Makes one problem of what the readers found, by the rules that all formats share.</summary>
internal static class ProblemAssembly
{
    /// <summary>How many links without a length a note names.</summary>
    private const int MostNamedLinks = 5;

    public static ProblemSpec Of(
        FileContents network,
        FileContents? sites,
        FileContents? demands,
        ReadOptions options,
        Findings findings
    )
    {
        UnusedOverrules.Refuse(network, sites, demands, options.Overrules);
        if (options.SamePlaceKm is not null && !network.IsMap && sites?.IsMap is not true)
        {
            findings.Note("Ignored --same-place-km, as none of the files is a map.");
        }

        var standsAlone = sites is null && demands is null && !options.AllPairs;
        var spec = standsAlone ? network.Whole : null;
        spec ??= Assemble(network, sites, demands, options, findings);
        var lacksDemands = spec.Demands.Count == 0 && !options.AllowsNoDemands;
        if (spec.Links.Count == 0 && spec.Nodes.Count > 0)
        {
            findings.Add(network.Place, "EMPTY_NETWORK", "The network has no links.");
        }
        else if (lacksDemands && spec.Nodes.Count > 0 && findings.FaultCount == 0)
        {
            findings.Add(
                (demands ?? network).Place,
                "NO_DEMANDS",
                "There are no demands. Give them with --demands FILE, or use --all-pairs."
            );
        }

        var links = Geography.WithEstimates(spec, options.RouteFactor, findings);
        var measured = spec with { Links = links };
        var isOwnForm = (demands ?? network).Whole is not null;
        return isOwnForm ? measured : WithoutUnmeasurableLimits(measured, findings);
    }

    /// <summary>A column of limits does not make a table unreadable beside a network that lacks lengths.</summary>
    private static ProblemSpec WithoutUnmeasurableLimits(ProblemSpec spec, Findings findings)
    {
        var limited = spec.Demands.Count(demand => demand.MaxKm is not null);
        var unmeasured = spec.Links.Where(link => link.LengthKm is null).ToList();
        if (limited == 0 || unmeasured.Count == 0)
        {
            return spec;
        }

        var names = Some(unmeasured, link => Quote(link.Id), MostNamedLinks);
        findings.Note(limited, "demand", $"Ignored the km or latency limit of {{0}}: there is no length for {names}.");
        return spec with { Demands = [.. spec.Demands.Select(demand => demand with { MaxKm = null })] };
    }

    private static ProblemSpec Assemble(
        FileContents network,
        FileContents? sites,
        FileContents? demands,
        ReadOptions options,
        Findings findings
    )
    {
        var whole = network.Whole;
        if (whole is null && network.Spans.Count == 0)
        {
            var message =
                network.Traffic.Count > 0
                    ? "The file has demands but no links. Give it with --demands, beside a network."
                    : "The file has no links.";
            findings.Add(network.Place, "EMPTY_NETWORK", message);
            findings.ThrowIfFaulty();
        }

        var book = BookOf(network, sites, findings);
        var isListed = network.Sites.Count > 0 || sites is not null;
        var links = whole?.Links ?? LinkAssembly.Of(network, book, isListed);
        var stated = options.AllPairs ? [] : StatedDemands(network, demands, book, options);
        if (whole is null)
        {
            findings.ThrowIfFaulty();
        }

        findings.Note(book.RespeltCount, "spelling", "Matched {0} of site names that differ only in case or spacing.");
        if (options.AllPairs || demands is not null)
        {
            var ownDemands = whole?.Demands.Count ?? network.Traffic.Count;
            findings.Note(ownDemands, "demand", "Ignored the network file's own {0}.");
        }

        var kept = AmplifierSites.Remove(new Topology(book.All, links), stated, options.FiberPairs ?? 1, findings);
        var statesLengths = kept.Links.Any(link => link.LengthKm is not null);
        var nodes = sites is null ? whole?.Nodes : null;
        nodes ??= Geography.Nodes(kept.Sites, statesLengths, findings);
        var spec = whole ?? new ProblemSpec { Name = network.Name.Trim() };
        var settled = whole is null ? StatedSignal.Settle(kept.Links, options.Limits, findings) : kept.Links;
        var wanted = options.AllPairs ? AllPairs(kept, findings) : stated;
        return spec with { Nodes = nodes, Links = settled, Demands = wanted };
    }

    private static IReadOnlyList<Demand> StatedDemands(
        FileContents network,
        FileContents? demands,
        SiteBook book,
        ReadOptions options
    )
    {
        var file = demands ?? network;
        if (file.Whole is { } whole)
        {
            return whole.Demands;
        }

        file.NotesOnTraffic.ForEach(file.Findings.Note);
        return DemandAssembly.Of(file, isSeparate: demands is not null, book, options.ChannelRate);
    }

    private static List<Demand> AllPairs(Topology topology, Findings findings)
    {
        var ends = topology.Sites.Where(site => site.Value.Kind != SiteKind.Junction).Select(site => site.Key);
        var demands = DemandAssembly.AllPairs([.. ends]);
        findings.MadeUpIds.Demands.UnionWith(demands.Select(demand => demand.Id));
        return demands;
    }

    /// <summary>Where the network lists its own sites, a file of sites only gives them positions.</summary>
    private static SiteBook BookOf(FileContents network, FileContents? sites, Findings findings)
    {
        var own = SitesOf(network);
        var given = sites is null ? [] : SitesOf(sites);
        if (sites is not null && given.Count == 0)
        {
            findings.Add(sites.Place, "EMPTY_NETWORK", "The file has no sites.");
        }

        if (own.Count == 0)
        {
            return new SiteBook(given, network.Aliases, findings);
        }

        var book = new SiteBook(own, network.Aliases, findings);
        foreach (var site in given)
        {
            var name = site.Label ?? site.Key;
            var id = book.ByName(name) ?? book.Unknown(name, site.Place);
            if (id is not null)
            {
                book.Move(id, site);
            }
        }

        return book;
    }

    private static List<Site> SitesOf(FileContents file)
    {
        if (file.Whole is null)
        {
            return file.Sites;
        }

        return [.. file.Whole.Nodes.Select(node => new Site(node.Id, null, PositionOf(node), file.Place))];
    }

    private static Position? PositionOf(Node node) =>
        Position.Of(node.Longitude, node.Latitude) ?? Position.Of(node.X, node.Y, isDrawn: true);
}
