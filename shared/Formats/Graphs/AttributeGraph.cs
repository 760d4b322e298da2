using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Graphs;

/// <summary>
/// What the attributes of nodes and edges mean, which GraphML, GML and node-link JSON leave to custom.
/// </summary>
/// <param name="contents">Where the sites and spans go.</param>
/// <param name="about">The attributes of the whole graph.</param>
internal sealed class AttributeGraph(FileContents contents, Dictionary<string, string> about)
{
    private static readonly string[] Names = ["label", "name"];
    private static readonly string[] Latitudes = ["latitude", "lat"];
    private static readonly string[] Longitudes = ["longitude", "lon", "lng", "long"];

    private readonly OverruleLog log = contents.Overruling;
    private readonly EdgeLengths lengths = new(contents, about);
    private readonly bool isInDegrees = IsInDegrees(about.GetValueOrDefault("crs", ""));
    private readonly Dictionary<ColumnRole, string> siteAttributes = [];
    private readonly List<Site> groups = [];

    public static Dictionary<string, string> Attributes(IEnumerable<(string Name, string? Value)> pairs)
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in pairs)
        {
            if (!string.IsNullOrWhiteSpace(value))
            {
                attributes.TryAdd(name, value.Trim());
            }
        }

        return attributes;
    }

    public static bool IsTrue(string? value) =>
        value is "1" || string.Equals(value, "true", StringComparison.OrdinalIgnoreCase);

    public void AddNode(string key, Dictionary<string, string> attributes, Place place, Position? otherwise = null) =>
        contents.Sites.Add(SiteOf(key, attributes, place, otherwise));

    /// <summary>A box that a drawing puts round other nodes.</summary>
    public void AddGroup(string key, Dictionary<string, string> attributes, Place place) =>
        groups.Add(SiteOf(key, attributes, place, otherwise: null));

    public void AddEdge(string from, string to, Dictionary<string, string> attributes, Place place, bool isDirected)
    {
        log.Offer(TableRole.Links, attributes.Keys);
        var id = Chosen(TableRole.Links, ColumnRole.Id, attributes);
        contents.Spans.Add(new Span(id, from, to, lengths.KmOf(attributes), place, isDirected));
    }

    /// <summary>The value of the attribute that the planner gave for a role, if there is one.</summary>
    public string? Chosen(TableRole table, ColumnRole role, Dictionary<string, string> attributes)
    {
        if (log.Column(table, role) is not { } name || !attributes.TryGetValue(name, out var value))
        {
            return null;
        }

        log.Applied(table, role);
        return value;
    }

    public void Finish()
    {
        // Only a multigraph says that two edges between the same nodes are meant as two.
        contents.MayListBothWays = !IsTrue(about.GetValueOrDefault("multigraph"));
        SettleGroups();
        ReportSiteAttributes();
        lengths.Report();
        if (lengths.HasAssumedUnit)
        {
            AssumedKilometres.Check(contents);
        }
    }

    /// <summary>Whether a coordinate reference system, as OSMnx and GeoPandas write it, is WGS 84.</summary>
    private static bool IsInDegrees(string crs) =>
        crs.Contains("epsg:4326", StringComparison.OrdinalIgnoreCase)
        || crs.Contains("proj=longlat", StringComparison.OrdinalIgnoreCase);

    private Site SiteOf(string key, Dictionary<string, string> attributes, Place place, Position? otherwise)
    {
        log.Offer(TableRole.Sites, attributes.Keys);
        var longitude = Numeral.Plain(Value(ColumnRole.Longitude, Longitudes));
        var latitude = Numeral.Plain(Value(ColumnRole.Latitude, Latitudes));
        var x = Numeral.Plain(attributes.GetValueOrDefault("x"));
        var y = Numeral.Plain(attributes.GetValueOrDefault("y"));
        var position = Position.Of(longitude, latitude) ?? Position.Of(x, y, isDrawn: !isInDegrees) ?? otherwise;
        var kind = IsTrue(attributes.GetValueOrDefault("hyperedge")) ? SiteKind.Junction : SiteKind.Ordinary;
        return new Site(key, Value(ColumnRole.Name, Names), position, place, kind);

        string? Value(ColumnRole role, string[] usualNames)
        {
            if (Chosen(TableRole.Sites, role, attributes) is { } chosen)
            {
                siteAttributes[role] = log.Column(TableRole.Sites, role)!;
                return chosen;
            }

            var name = Array.Find(usualNames, attributes.ContainsKey);
            if (name is null || log.IsNone(TableRole.Sites, role))
            {
                return null;
            }

            siteAttributes.TryAdd(role, name);
            return attributes[name];
        }
    }

    private void SettleGroups()
    {
        if (groups.Count == 0)
        {
            return;
        }

        var ends = contents.Spans.SelectMany(span => new[] { span.From, span.To }).ToHashSet();
        var linked = groups.FindAll(group => ends.Contains(group.Key));
        contents.Sites.AddRange(linked);
        contents.Findings.Note(groups.Count - linked.Count, "group", "Ignored {0} drawn round other nodes.");
        contents.Findings.Note(
            linked.Count,
            "group",
            "Kept {0} of nodes as a site apart from its members, since a link ends at the group itself."
        );
    }

    private void ReportSiteAttributes()
    {
        if (siteAttributes.TryGetValue(ColumnRole.Name, out var name))
        {
            contents.Reading.Add($"names from {Quote(name)}");
        }

        var latitude = siteAttributes.GetValueOrDefault(ColumnRole.Latitude);
        var longitude = siteAttributes.GetValueOrDefault(ColumnRole.Longitude);
        if (latitude is not null && longitude is not null)
        {
            contents.Reading.Add($"positions from {Quote(latitude)} and {Quote(longitude)}");
        }
        else if (isInDegrees)
        {
            contents.Reading.Add("positions from 'y' and 'x' in degrees");
        }
    }
}
