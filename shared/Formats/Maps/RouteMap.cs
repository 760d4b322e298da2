using Lineweave.Formats.Maps.Tracing;

namespace Lineweave.Formats.Maps;

/// <summary>A map of sites and cables, where only the drawing says which belong together.</summary>
internal static class RouteMap
{
    /// <summary>A point at 0, 0 that is this far from its neighbour was probably never filled in.</summary>
    private const double StrayKm = 500;

    public static void Read(MapData map, Role role, ReadOptions options, FileContents contents)
    {
        if (role == Role.Sites)
        {
            ReadSites(map, options, contents);
        }
        else
        {
            ReadNetwork(map, options, contents);
        }
    }

    private static void ReadSites(MapData map, ReadOptions options, FileContents contents)
    {
        contents.Sites.AddRange(SitesOf(map, options, contents));
        var lines = map.Features.Sum(feature => feature.Shapes.Lines.Count);
        contents.Findings.Note(lines, "line", $"Ignored {{0}} of {contents.Place}, which was given for its sites.");
        FeatureChoice.NoteOthers(map, contents.Findings);
    }

    private static void ReadNetwork(MapData map, ReadOptions options, FileContents contents)
    {
        var lines = FeatureChoice.Lines(map, options.Overrules, contents.Findings);
        if (lines.Count == 0)
        {
            throw new InvalidInputException(contents.Place.ToString(), "EMPTY_NETWORK", WhyNoLines(map));
        }

        // Beside a file of sites, what the options say of sites is meant for that file.
        var ownOptions = options.SitesFile?.Value is null ? options : options with { Overrules = new() };
        var sites = GivenSites.AddedTo(SitesOf(map, ownOptions, contents), options, contents);
        var names = FeatureNames.Cables(lines, options.Overrules);
        var lengths = LengthProperty.Of(lines, options.Overrules, contents);
        var cables = lines.SelectMany(
            (line, i) => Cable.Of(new CableLabel(names[i], line.Place), line.Shapes.Lines, lengths[i])
        );
        FeatureChoice.NoteOthers(map, contents.Findings);
        contents.Findings.Note(
            lines.Count(feature => feature.Shapes.Lines.Exists(StraysToOrigin)),
            "line",
            "Measured {0} by way of a far point at 0, 0, which may stand for an unknown position. Check the map."
        );
        new Tracer(options, contents) { MergesSites = true }.Trace(sites, [.. cables]);
    }

    private static List<Site> SitesOf(MapData map, ReadOptions options, FileContents contents)
    {
        var features = FeatureChoice.Points(map, options.Overrules, contents.Findings);
        if (features.Count == 0)
        {
            return [];
        }

        var points = FeatureNames.Sites(features, options.Overrules, contents);
        return SiteKeys.Assign(points, Tracer.ReachKm(options), contents.Findings);
    }

    private static bool StraysToOrigin(Waypoint[] line)
    {
        var origin = Array.IndexOf(line, default);
        if (origin < 0)
        {
            return false;
        }

        var neighbour = line[origin == 0 ? 1 : origin - 1];
        return Spot.KmBetween(line[origin], neighbour) > StrayKm;
    }

    private static string WhyNoLines(MapData map)
    {
        if (map.References.Count > 0)
        {
            return $"The map has no lines, only {Count(map.References.Count, "network link")} to other files, and "
                + "those are never followed. Save the map with their content in it.";
        }

        if (map.Features.Exists(feature => feature.Shapes.Lines.Count > 0))
        {
            return "Every line of the map has a status such as decommissioned.";
        }

        if (map.Features.Exists(feature => feature.Shapes.Points.Count > 0))
        {
            return "The map has points but no lines. Give it with --sites, beside a file of links.";
        }

        var polygons = map.Features.Sum(feature => feature.Shapes.Polygons);
        return polygons > 0
            ? $"The map has no lines, only {Count(polygons, "polygon")}. Draw the cables as lines or paths."
            : "The map has no lines.";
    }
}
