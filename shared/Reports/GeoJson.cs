using System.Text.Json;
using System.Text.Json.Nodes;
using Lineweave.Reports.Map;

namespace Lineweave.Reports;

/// <summary>
/// RFC 7946: a point for each site and a line for each link, and after them the paths of the demands that are
/// protected or limited in length, the unprotected units, and under a signal limit the sections. What has no
/// coordinates has no geometry.
/// </summary>
internal static class GeoJson
{
    private const double Antimeridian = 180;
    private const double FullCircle = 360;

    public static bool CanShow(ProblemSpec problem) => problem.Nodes.Any(IsPlaced);

    public static void Write(Survey survey, Stream output)
    {
        var sites = survey.Problem.Nodes.Zip(survey.Materials.Sites, (node, site) => SiteFeature(survey, node, site));
        var links = survey.Problem.Links.Select(link => LinkFeature(survey, link));
        var paths = survey.Paths.Where(path => IsConstrained(survey, path)).Select(path => PathFeature(survey, path));
        var unprotected = survey.Design.Unprotected.Select(entry => UnprotectedFeature(survey, entry));
        var sections = survey.Signal is { } signal ? SectionFeatures(survey, signal) : [];
        var features = new JsonArray([.. sites, .. links, .. paths, .. unprotected, .. sections]);
        var collection = new JsonObject { ["type"] = "FeatureCollection", ["features"] = features };

        using var json = new Utf8JsonWriter(output);
        collection.WriteTo(json);
    }

    private static JsonObject SiteFeature(Survey survey, Node node, SiteEquipment site)
    {
        var geometry = IsPlaced(node) ? Geometry("Point", Pair(node.Longitude, node.Latitude)) : null;
        var properties = new JsonObject
        {
            ["kind"] = "site",
            ["id"] = node.Id,
            ["endTerminals"] = site.Equipment.EndTerminals,
            ["oadms"] = site.Equipment.Oadms,
            ["transponders"] = site.Equipment.Transponders,
            ["regenerators"] = site.Equipment.Regenerators,
        };
        if (site.Equipment.Amplifiers is { } amplifiers)
        {
            properties["amplifiers"] = amplifiers;
        }

        if (survey.Spending is not null)
        {
            properties["price"] = site.Equipment.Price;
        }

        return Feature(geometry, properties);
    }

    private static JsonObject LinkFeature(Survey survey, Link link)
    {
        var source = NodeOf(survey, link.Source);
        var target = NodeOf(survey, link.Target);
        var colours = survey.PlacesOf(link.Id).Select(place => Palette.ColourOf(place.Line));
        var properties = new JsonObject
        {
            ["kind"] = "link",
            ["id"] = link.Id,
            ["source"] = link.Source,
            ["target"] = link.Target,
            ["lineSystem"] = survey.LineIdsOn(link).FirstOrDefault(),
            ["lengthKm"] = link.LengthKm,
            ["wavelengths"] = survey.LoadOn(link),
            ["stroke"] = colours.FirstOrDefault(Palette.Dark),
        };
        if (survey.Spending is not null)
        {
            properties["litPairs"] = survey.Lighting.PairsOn(link);
            properties["lineSystems"] = Names(survey.LineIdsOn(link));
        }

        if (survey.HasProtection)
        {
            properties["backupWavelengths"] = survey.BackupLoadOn(link);
        }

        if (link.RiskGroups.Count > 0)
        {
            properties["riskGroups"] = Names(link.RiskGroups);
        }

        if (survey.Signal is { } signal)
        {
            properties["gsnrDb"] = signal.GsnrDb(link);
            properties["gsnrBasis"] = SignalFigures.BasisOf(link);
            properties["lineAmplifiers"] = survey.LineAmplifiersOn(link);
        }

        return Feature(Through([source, target]), properties);
    }

    private static bool IsConstrained(Survey survey, RoutePath path)
    {
        var demand = survey.Demands[path.Route.Demand];
        var isLimited = demand.MaxKm is not null || survey.MaxStretchOf(demand) is not null;
        return isLimited || Survey.ProtectionOf(demand) is not null;
    }

    private static JsonObject PathFeature(Survey survey, RoutePath path)
    {
        var demand = survey.Demands[path.Route.Demand];
        var km = survey.LengthOf(path.Links);
        var properties = new JsonObject
        {
            ["kind"] = path.Role,
            ["demand"] = demand.Id,
            ["units"] = path.Route.Units,
            ["protection"] = Survey.ProtectionOf(demand),
            ["links"] = Names(path.Links),
            ["convertedAt"] = Names(path.ConversionSites),
            ["pathKm"] = km,
            ["latencyMs"] = Delay.MillisecondsOver(km),
            ["maxKm"] = demand.MaxKm,
            ["maxStretch"] = path.IsBackup ? null : survey.MaxStretchOf(demand),
        };
        if (survey.Signal is { } signal)
        {
            var weakest = signal.WeakestOf(path);
            properties["leastGsnrDb"] = signal.GsnrDb(weakest);
            properties["leastMarginDb"] = signal.MarginDb(weakest);
        }

        return Feature(Along(survey, path), properties);
    }

    /// <summary>
    /// Sections over the same links have the same figures, and would hide each other, so they are one.
    /// </summary>
    private static IEnumerable<JsonObject> SectionFeatures(Survey survey, SignalFigures signal) =>
        from path in survey.Paths
        from section in path.Sections
        group path with
        {
            Sections = [section],
        } by survey.StretchOf(section).Forwards() into riders
        select SectionFeature(survey, signal, [.. riders]);

    /// <summary>Each of the riders is a path, cut down to its section over these links.</summary>
    private static JsonObject SectionFeature(Survey survey, SignalFigures signal, RoutePath[] riders)
    {
        var section = riders[0].Sections[0];
        var properties = new JsonObject
        {
            ["kind"] = "section",
            ["lineSystem"] = section.LineSystem,
            ["source"] = section.Source,
            ["target"] = section.Target,
            ["links"] = Names(section.Links),
            ["demands"] = Names(riders.Select(rider => rider.Route.Demand).Distinct()),
            ["units"] = riders.Sum(rider => rider.Route.Units),
            ["backupUnits"] = riders.Where(rider => rider.IsBackup).Sum(rider => rider.Route.Units),
            ["gsnrDb"] = signal.GsnrDb(section),
            ["marginDb"] = signal.MarginDb(section),
        };
        return Feature(Along(survey, riders[0]), properties);
    }

    private static JsonObject? Along(Survey survey, RoutePath path) =>
        Through(survey.SitesAlong(path).ConvertAll(site => NodeOf(survey, site)));

    private static JsonObject UnprotectedFeature(Survey survey, Unprotected entry)
    {
        var demand = survey.Demands[entry.Demand];
        var properties = new JsonObject
        {
            ["kind"] = "unprotected",
            ["demand"] = entry.Demand,
            ["units"] = entry.Units,
            ["protection"] = Survey.ProtectionOf(demand),
            ["reason"] = entry.Reason,
            ["detail"] = entry.Detail,
            ["links"] = Names(entry.Links),
            ["proven"] = entry.Proven,
        };
        Node[] ends = [NodeOf(survey, demand.Source), NodeOf(survey, demand.Target)];
        var points = ends.Select(end => Pair(end.Longitude, end.Latitude));
        var geometry = ends.All(IsPlaced) ? Geometry("MultiPoint", [.. points]) : null;
        return Feature(geometry, properties);
    }

    private static Node NodeOf(Survey survey, string site) => survey.Problem.Nodes[survey.SiteIndex[site]];

    private static JsonArray Names(IEnumerable<string> names) => [.. names.Select(name => (JsonNode)name)];

    private static bool IsPlaced(Node node) => node is { Latitude: not null, Longitude: not null };

    /// <summary>A line across the antimeridian is cut there, or maps would draw it the long way round.</summary>
    private static JsonObject? Through(List<Node> sites)
    {
        if (!sites.All(IsPlaced))
        {
            return null;
        }

        List<JsonArray> pieces = [new JsonArray(Pair(sites[0].Longitude, sites[0].Latitude))];
        foreach (var (from, to) in sites.Zip(sites.Skip(1)))
        {
            if (CrossingBetween(from, to) is { } crossing)
            {
                pieces[^1].Add(Pair(crossing.X, crossing.Y));
                pieces.Add(new JsonArray(Pair(-crossing.X, crossing.Y)));
            }

            pieces[^1].Add(Pair(to.Longitude, to.Latitude));
        }

        return pieces.Count == 1 ? Geometry("LineString", pieces[0]) : Geometry("MultiLineString", [.. pieces]);
    }

    /// <summary>The longitude and latitude at which a link reaches the antimeridian, if it crosses it.</summary>
    private static Point? CrossingBetween(Node from, Node to)
    {
        if (from is not { Longitude: { } x1, Latitude: { } y1 } || to is not { Longitude: { } x2, Latitude: { } y2 })
        {
            return null;
        }

        if (Math.Abs(x2 - x1) is <= FullCircle / 2 or FullCircle)
        {
            return null;
        }

        var edge = Math.CopySign(Antimeridian, x1);
        var x2BeyondEdge = x2 + (2 * edge);
        var yAtEdge = y1 + ((y2 - y1) * (edge - x1) / (x2BeyondEdge - x1));
        return new Point(edge, yAtEdge);
    }

    private static JsonArray Pair(double? longitude, double? latitude) => new(longitude, latitude);

    private static JsonObject Geometry(string type, JsonArray coordinates) =>
        new() { ["type"] = type, ["coordinates"] = coordinates };

    private static JsonObject Feature(JsonObject? geometry, JsonObject properties) =>
        new()
        {
            ["type"] = "Feature",
            ["geometry"] = geometry,
            ["properties"] = properties,
        };
}
