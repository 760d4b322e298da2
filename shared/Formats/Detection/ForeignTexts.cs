using System.Text.RegularExpressions;
using static Lineweave.Formats.Detection.ForeignFormat;

namespace Lineweave.Formats.Detection;

/// <summary>Knows text that is not read, and is neither JSON nor XML, by how it starts.</summary>
internal static partial class ForeignTexts
{
    /// <summary>Of the lines, so many must be of one kind for the text to be.</summary>
    private const double MostLines = 0.8;

    private const RegexOptions Lines = RegexOptions.Multiline | RegexOptions.IgnoreCase;

    private static readonly (Regex Sign, ForeignFormat Format)[] Signs =
    [
        (Dot(), new("a Graphviz graph (DOT)", "Convert it with Graphviz's gv2gml, or write a CSV table of links.")),
        (Pajek(), new("a Pajek network", ExportGraph)),
        (MatrixMarket(), new("a Matrix Market file", ExportGraph)),
        (Dimacs(), new("a DIMACS graph", ExportGraph)),
        (Tulip(), new("a Tulip graph", ExportGraph)),
        (Gdf(), new("a Gephi graph (GDF)", ExportGraph)),
        (TrivialGraph(), new("a graph in the Trivial Graph Format (TGF)", ExportGraph)),
        (Mermaid(), new("a Mermaid or PlantUML diagram", TypeTable)),
        (Dxf(), new("a CAD drawing (DXF)", ExportMap)),
        (MapInfo(), new("a MapInfo map", ExportMap)),
        (WellKnownText(), new("geometry in well-known text (WKT)", ExportMap)),
        (Projection(), new("the projection file of a shapefile", ExportMap)),
        (Sql(), new("an SQL script", "Export its tables as CSV.")),
        (YangModule(), new("a YANG model with no data", "Export the controller's topology as JSON or XML.")),
        (CodeFence(), new("text in a Markdown code block", "Remove the lines of backticks round it.")),
        (LfsPointer(), new("a Git LFS pointer", "Fetch the file that it stands for with 'git lfs pull'.")),
    ];

    /// <summary>Null if it is none of them.</summary>
    public static ForeignFormat? Identify(string head)
    {
        var known = Signs.Where(entry => entry.Sign.IsMatch(head)).Select(entry => entry.Format).FirstOrDefault();
        if (known is null && YamlStart().IsMatch(head) && AreMostLines(head, YamlLine()))
        {
            return new("YAML", "Convert it to JSON, for instance with 'yq -o json'.");
        }

        if (known is null && LabelledLines().IsMatch(head))
        {
            return new("a list of 'name: values', such as an adjacency list", "Write one link to a row instead.");
        }

        return known;
    }

    /// <summary>Sentences have commas too, so this is only asked of text that failed as a table.</summary>
    public static ForeignFormat? IdentifyProse(string head)
    {
        if (!AreMostLines(head, ProseLine()))
        {
            return null;
        }

        var firstLine = head.Split('\r', '\n')[0].Trim();
        return new($"plain text with no table in it ({Quote(firstLine)})");
    }

    private static bool AreMostLines(string head, Regex kind)
    {
        var all = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var lines = Array.FindAll(all, line => !line.StartsWith('#'));
        return lines.Length > 0 && lines.Count(kind.IsMatch) >= MostLines * lines.Length;
    }

    [GeneratedRegex(@"^[ \t]*(strict\s+)?(di)?graph(\s+(\w+|""[^""\n]*""))?\s*\{", Lines)]
    private static partial Regex Dot();

    [GeneratedRegex(@"^\*vertices[ \t]+\d+", Lines)]
    private static partial Regex Pajek();

    [GeneratedRegex(@"\A%%MatrixMarket", RegexOptions.IgnoreCase)]
    private static partial Regex MatrixMarket();

    [GeneratedRegex(@"^p (edge|sp|col|max|min) +\d+ +\d+", RegexOptions.Multiline)]
    private static partial Regex Dimacs();

    [GeneratedRegex(@"\A\(tlp ")]
    private static partial Regex Tulip();

    [GeneratedRegex(@"\Anodedef>", RegexOptions.IgnoreCase)]
    private static partial Regex Gdf();

    /// <summary>Numbered names, a line with only '#', and then the links.</summary>
    [GeneratedRegex(@"\A(\d+ \p{L}.*\n)+#\s*\n\d+ \d+")]
    private static partial Regex TrivialGraph();

    /// <summary>Two lines or more, and nothing else, each with one word before its only colon.</summary>
    [GeneratedRegex(@"\A(?>[^\s:,;|]+:( [^:\n]*)?\r?(\n\s*|\z)){2,}\z")]
    private static partial Regex LabelledLines();

    [GeneratedRegex(@"\A(@startuml|(graph|flowchart) (TD|TB|LR|RL|BT)\b)")]
    private static partial Regex Mermaid();

    [GeneratedRegex(@"^ *0\r?\nSECTION\r?$", RegexOptions.Multiline)]
    private static partial Regex Dxf();

    [GeneratedRegex(@"\A(!table\s+!version|version +\d+\s+charset)", RegexOptions.IgnoreCase)]
    private static partial Regex MapInfo();

    [GeneratedRegex(@"\A(SRID=\d+;)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?Z? ?\(")]
    private static partial Regex WellKnownText();

    [GeneratedRegex(@"\A(GEOGCS|PROJCS|GEOGCRS|PROJCRS)\[")]
    private static partial Regex Projection();

    [GeneratedRegex(@"^(create table|insert into) [^\n(]+\(", Lines)]
    private static partial Regex Sql();

    [GeneratedRegex(@"\A(sub)?module [\w-]+ \{")]
    private static partial Regex YangModule();

    [GeneratedRegex(@"\Aversion https://git-lfs")]
    private static partial Regex LfsPointer();

    [GeneratedRegex(@"\A```\w*\s*[{<]")]
    private static partial Regex CodeFence();

    /// <summary>The mark of a document, or a key with something nested under it.</summary>
    [GeneratedRegex(
        @"^(---|%YAML.*)[ \r]*$|^[\w""'][^\n:,;\t]*(:[\w-]+""?)?:[ \r]*\n( +\S|- )",
        RegexOptions.Multiline
    )]
    private static partial Regex YamlStart();

    [GeneratedRegex(@"^(-( |$)|---|%YAML|[\w""'][^,;\t|]*:( |$))")]
    private static partial Regex YamlLine();

    /// <summary>A line with no delimiter, or running words whose commas are followed by spaces.</summary>
    [GeneratedRegex(@"^[^\t;|,]*,?$|^(?!.*([\t|]|[,;]\S)).*\p{L} \p{Ll}+ \p{Ll}")]
    private static partial Regex ProseLine();
}
