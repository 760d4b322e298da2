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
    /// <summary>Paths and sections repeat their links' courses. Past this, they go from site to site.</summary>
    private const long MostRepeatedWaypoints = 2_000_000;

    public static bool CanShow(ProblemSpec problem) => problem.Nodes.Any(node => Projection.PlaceOf(node) is not null);

    public static void Write(Survey survey, Stream output)
    {
        var constrained = survey.Paths.Where(path => IsConstrained(survey, path)).ToList();
        var stretches = survey.Signal is null ? [] : RidersByStretch(survey).ToList();
        var drawnLinks = constrained.Concat(stretches.Select(riders => riders[0])).SelectMany(path => path.Links);
        var followsCourses = drawnLinks.Sum(id => (long)survey.Links[id].Course.Count) <= MostRepeatedWaypoints;

        var sites = survey.Problem.Nodes.Zip(survey.Materials.Sites, (node, site) => SiteFeature(survey, node, site));
        var links = survey.Problem.Links.Select(link => LinkFeature(survey, link));
        var paths = constrained.Select(path => Feature(Along(path), PathProperties(survey, path)));
        var unprotected = survey.Design.Unprotected.Select(entry => UnprotectedFeature(survey, entry));
        var sections = stretches.Select(riders => Feature(Along(riders[0]), SectionProperties(survey.Signal!, riders)));
        WriteCollection(sites.Concat(links).Concat(paths).Concat(unprotected).Concat(sections), output);

        JsonObject? Along(RoutePath path) => LineOf(survey, path, followsCourses);
    }

    /// <summary>One feature at a time, as all together may hold millions of points.</summary>
    private static void WriteCollection(IEnumerable<JsonObject> features, Stream output)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        foreach (var feature in features)
        {
            feature.WriteTo(json);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static JsonObject SiteFeature(Survey survey, Node node, SiteEquipment site)
    {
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

        return Feature(GeoShapes.PointOf(node), properties);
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

        return Feature(GeoShapes.LineOf([source, target], [link.Course]), properties);
    }

    private static bool IsConstrained(Survey survey, RoutePath path)
    {
        var demand = survey.Demands[path.Route.Demand];
        var isLimited = demand.MaxKm is not null || survey.MaxStretchOf(demand) is not null;
        return isLimited || Survey.ProtectionOf(demand) is not null;
    }

    private static JsonObject PathProperties(Survey survey, RoutePath path)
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

        return properties;
    }

    /// <summary>
    /// Sections over the same links have the same figures, and would hide each other, so they are one.
    /// </summary>
    private static IEnumerable<RoutePath[]> RidersByStretch(Survey survey) =>
        from path in survey.Paths
        from section in path.Sections
        group path with
        {
            Sections = [section],
        } by survey.StretchOf(section).Forwards() into riders
        select riders.ToArray();

    /// <summary>Each of the riders is a path, cut down to its section over these links.</summary>
    private static JsonObject SectionProperties(SignalFigures signal, RoutePath[] riders)
    {
        var section = riders[0].Sections[0];
        return new JsonObject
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
    }

    private static JsonObject? LineOf(Survey survey, RoutePath path, bool followsCourses)
    {
        var sites = survey.SitesAlong(path);
        var courses = path.Links.Zip(sites, (id, from) => CourseFrom(from, survey.Links[id]));
        return GeoShapes.LineOf(sites.ConvertAll(site => NodeOf(survey, site)), courses);

        IEnumerable<Waypoint> CourseFrom(string site, Link link)
        {
            var course = followsCourses ? link.Course : [];
            return link.Source == site ? course : course.Reverse();
        }
    }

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
        var geometry = GeoShapes.PointsOf(NodeOf(survey, demand.Source), NodeOf(survey, demand.Target));
        return Feature(geometry, properties);
    }

    private static Node NodeOf(Survey survey, string site) => survey.Problem.Nodes[survey.SiteIndex[site]];

    private static JsonArray Names(IEnumerable<string> names) => [.. names.Select(name => (JsonNode)name)];

    private static JsonObject Feature(JsonObject? geometry, JsonObject properties) =>
        new()
        {
            ["type"] = "Feature",
            ["geometry"] = geometry,
            ["properties"] = properties,
        };
}
