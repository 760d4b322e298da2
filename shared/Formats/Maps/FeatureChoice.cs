using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Maps;

/// <summary>Picks the features that are the network, and says what it passes over.</summary>
internal static class FeatureChoice
{
    /// <summary>How many folders a refusal lists.</summary>
    private const int MostListed = 12;

    private static readonly string[] GoneStatuses = ["decommissioned", "abandoned", "retired", "removed"];

    public static bool IsGone(string? status) => GoneStatuses.Contains(status, StringComparer.OrdinalIgnoreCase);

    public static List<MapFeature> Points(MapData map, Overrules overrules, Findings findings)
    {
        var points = map.Features.FindAll(feature => feature.Shapes.Points.Count > 0);
        var labels = points.RemoveAll(feature => feature.Shapes.HasLabelPoint);
        findings.Note(labels, "point", "Ignored {0} that a line carries for its label. A site needs its own feature.");
        return Chosen(points, "point", TableRole.Sites, overrules, findings);
    }

    public static List<MapFeature> Lines(MapData map, Overrules overrules, Findings findings)
    {
        var lines = map.Features.FindAll(feature => feature.Shapes.Lines.Count > 0);
        var chosen = Chosen(lines, "line", TableRole.Links, overrules, findings);
        var gone = chosen.RemoveAll(line => IsGone(line.Properties.GetValueOrDefault("status")));
        findings.Note(gone, "line", "Dropped {0} whose status is decommissioned or the like.");
        return chosen;
    }

    public static void NoteOthers(MapData map, Findings findings)
    {
        var shapes = map.Features.ConvertAll(feature => feature.Shapes);
        findings.Note(shapes.Sum(shape => shape.Polygons), "polygon", "Ignored {0}: an area is no site or cable.");
        findings.Note(shapes.Sum(shape => shape.Dots), "line", "Ignored {0} of fewer than two points.");
        findings.Note(shapes.Count(shape => shape.IsEmpty), "feature", "Ignored {0} with no point, line or area.");
        findings.Note(map.Overlays, "picture", "Ignored {0} laid over the map.");
    }

    /// <summary>A folder is to a map what a sheet is to a workbook, so the same option chooses it.</summary>
    private static List<MapFeature> Chosen(
        List<MapFeature> features,
        string noun,
        TableRole table,
        Overrules overrules,
        Findings findings
    )
    {
        var option = $"--sheet {table}".ToLowerInvariant();
        var wanted = overrules.Sheets[table].ToList();
        if (wanted.Count == 0 || features.Count == 0)
        {
            var hidden = features.Count(feature => feature.IsHidden);
            findings.Note(hidden, noun, $"Read {{0}} that the map hides. {option}=FOLDER reads only that folder.");
            return features;
        }

        if (wanted.Find(layer => !features.Exists(feature => IsIn(feature, layer))) is { } missing)
        {
            var known = features.SelectMany(feature => feature.Layers).Distinct().ToList();
            var choices = known.Count == 0 ? "It has no folders." : $"They are in {Some(known, Quote, MostListed)}.";
            var message = $"The map has no {noun}s in a folder {Quote(missing)}. {choices}";
            throw new InvalidInputException(option, "BAD_USAGE", message);
        }

        var chosen = features.FindAll(feature => wanted.Exists(layer => IsIn(feature, layer)));
        findings.Note(features.Count - chosen.Count, noun, $"Ignored {{0}} outside {Some(wanted, Quote, MostListed)}.");
        return chosen;
    }

    private static bool IsIn(MapFeature feature, string layer) =>
        feature.Layers.Contains(layer.Trim(), StringComparer.OrdinalIgnoreCase);
}
