using System.IO.Compression;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tests.Maps;

/// <summary>Small maps for tests. Most lie on the equator, where a degree is 111.2 km either way.</summary>
internal static class Drawings
{
    public static readonly ReadOptions Plain = new() { AllowsNoDemands = true };

    public static string Point(string? name, string position) =>
        Placemark(name, $"<Point><coordinates>{position}</coordinates></Point>");

    public static string Line(string positions, string? name = null) => Placemark(name, LineString(positions));

    public static string LineString(string positions) =>
        $"<LineString><coordinates>{positions}</coordinates></LineString>";

    public static string Placemark(string? name, string content) =>
        $"<Placemark>{(name is null ? "" : $"<name>{name}</name>")}{content}</Placemark>";

    public static string Folder(string name, params string[] content) =>
        $"<Folder><name>{name}</name>{string.Concat(content)}</Folder>";

    public static SourceFile Kml(params string[] content) =>
        Text($"<kml xmlns='http://www.opengis.net/kml/2.2'><Document>\n{string.Join('\n', content)}</Document></kml>");

    /// <summary>Single quotes stand for double ones.</summary>
    public static SourceFile JsonFile(string json) => Text(json.Replace('\'', '"'));

    public static SourceFile Features(params string[] features) =>
        JsonFile($"{{'type':'FeatureCollection','features':[\n{string.Join(",\n", features)}]}}");

    public static string Feature(string type, string coordinates, string properties = "") =>
        $"{{'type':'Feature','properties':{{{properties}}},"
        + $"'geometry':{{'type':'{type}','coordinates':{coordinates}}}}}";

    public static SourceFile Zip(params (string Name, SourceFile File)[] parts) => Written("file", stream =>
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (name, file) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(file.Content.Span);
            }
        });

    public static ReadOptions With(string? sheet = null, string? column = null, string? unit = null)
    {
        var overrules = new OverruleParser("--").Parse(Listed(sheet), Listed(column), Listed(unit));
        return Plain with { Overrules = overrules };

        static string[] Listed(string? value) => value is null ? [] : [value];
    }

    public static ProblemReading ReadMap(SourceFile map, ReadOptions? options = null, SourceFile? sites = null) =>
        new ProblemFiles(map, Sites: sites).Read(options ?? Plain);

    public static string RefusalOf(SourceFile map, ReadOptions? options = null) =>
        string.Join('\n', Assert.Throws<InvalidInputException>(() => ReadMap(map, options)).Faults);

    /// <summary>The links, with their lengths to the kilometre.</summary>
    public static string Links(this ProblemReading reading) =>
        string.Join(", ", reading.Problem.Spec.Links.Select(link => $"{link.Source}-{link.Target} {link.LengthKm:0}"));

    public static string Sites(this ProblemReading reading) =>
        string.Join(", ", reading.Problem.Spec.Nodes.Select(node => node.Id));

    public static void HasNote(this ProblemReading reading, string start) =>
        Assert.Single(reading.Notes, note => note.StartsWith(start, StringComparison.Ordinal));
}
