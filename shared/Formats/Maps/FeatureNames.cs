using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Maps;

/// <summary>What a map calls its points and lines.</summary>
internal static partial class FeatureNames
{
    /// <summary>How many names or properties a message lists.</summary>
    private const int MostListed = 8;

    /// <summary>The properties that may name a point, the best first. Any with "name" in it ranks as "*".</summary>
    private static readonly string[] OfSites =
    [
        .. "name sitename nodename popname site node pop label title nom nombre nome naam bezeichnung".Split(' '),
        .. "* city town location siteid sitecode nodeid code id".Split(' '),
    ];

    private static readonly string[] OfCables = ["name", "cablename", "routename", "linkid", "cableid", "label"];

    /// <summary>The sites of the features' points, with their names as labels and no keys yet.</summary>
    public static List<Site> Sites(List<MapFeature> features, Overrules overrules, FileContents contents)
    {
        var chosen = Chosen(features, overrules, TableRole.Sites);
        var named = features.ConvertAll(feature => (Feature: feature, Property: PropertyOf(feature, chosen, OfSites)));
        var used = named.Select(point => point.Property).OfType<string>().Distinct().ToList();
        contents.Reading.Add(
            used.Count == 0 ? "points as sites" : $"points as sites, named by {Some(used, Quote, MostListed)}"
        );

        var sites = new List<Site>();
        foreach (var (feature, property) in named)
        {
            var name = property is null ? null : OneLine(feature.Properties[property]);
            var positions = feature.Shapes.Points.Select(Degrees.PositionOf);
            sites.AddRange(positions.Select(position => new Site("", name, position, feature.Place)));
        }

        return sites;
    }

    public static List<string?> Cables(List<MapFeature> features, Overrules overrules)
    {
        var chosen = Chosen(features, overrules, TableRole.Links);
        return features.ConvertAll(feature =>
            PropertyOf(feature, chosen, OfCables) is { } property ? OneLine(feature.Properties[property]) : null
        );
    }

    /// <summary>The property that an option names, once it is known to be there.</summary>
    public static string Existing(string property, List<MapFeature> features, string option)
    {
        var isNone = property.Equals(Overrules.NoColumn, StringComparison.OrdinalIgnoreCase);
        if (isNone || features.Exists(feature => feature.Properties.ContainsKey(property)))
        {
            return property;
        }

        var known = features.SelectMany(feature => feature.Properties.Keys).Distinct().ToList();
        var choices = known.Count == 0 ? "There are none." : $"There are {Some(known, Quote, MostListed)}.";
        throw new InvalidInputException(option, "BAD_USAGE", $"The map has no property {Quote(property)}. {choices}");
    }

    private static string? Chosen(List<MapFeature> features, Overrules overrules, TableRole table)
    {
        var role = overrules.ColumnFor(table, ColumnRole.Name) is null ? ColumnRole.Id : ColumnRole.Name;
        if (features.Count == 0 || overrules.ColumnFor(table, role) is not { } property)
        {
            return null;
        }

        return Existing(property, features, $"--column {table}.{role}".ToLowerInvariant());
    }

    private static string? PropertyOf(MapFeature feature, string? chosen, string[] usual)
    {
        if (chosen is not null)
        {
            return feature.Properties.ContainsKey(chosen) ? chosen : null;
        }

        return feature
            .Properties.Where(property => RankOf(property.Key, usual) >= 0 && !Placeholder().IsMatch(property.Value))
            .Select(property => property.Key)
            .MinBy(property => RankOf(property, usual));
    }

    private static int RankOf(string property, string[] usual)
    {
        var folded = string.Concat(property.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        var rank = Array.IndexOf(usual, folded);
        return rank < 0 && folded.Contains("name", StringComparison.Ordinal) ? Array.IndexOf(usual, "*") : rank;
    }

    private static string OneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>What drawing programs call a thing that nobody named.</summary>
    [GeneratedRegex(
        @"^((untitled|unnamed|new)( (placemark|path|line|point|feature))?|placemark|path|<?null>?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Placeholder();
}
