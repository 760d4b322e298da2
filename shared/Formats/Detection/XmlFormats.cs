using System.Text.RegularExpressions;
using Lineweave.Formats.Controllers;
using Lineweave.Formats.Graphs;
using Lineweave.Formats.Maps;
using static Lineweave.Formats.Detection.ForeignFormat;

namespace Lineweave.Formats.Detection;

/// <summary>Hands XML to its reader, or says what else it is.</summary>
internal static partial class XmlFormats
{
    public static void Read(
        ReadOnlyMemory<byte> xml,
        string head,
        Role role,
        ReadOptions options,
        FileContents contents
    )
    {
        contents.IsMap = MapFormats.TryReadXml(xml, role, options, contents);
        if (contents.IsMap)
        {
            return;
        }

        if (WebPage().IsMatch(head))
        {
            const string Advice = "If a download failed, fetch the file again. Save a table in it as xlsx or CSV.";
            throw new ForeignFormat("a web page", Advice).Refusal(contents);
        }

        var root = XmlItem.Parse(xml, contents.Place);
        if (root.Name == "graphml")
        {
            GraphMl.Read(root, contents);
        }
        else if (root.Name == "network" && IsSndlib(root))
        {
            SndlibXml.Read(root, contents);
        }
        else if (root.Name == "network" && Net2Plan.Fits(root))
        {
            Net2Plan.Read(root, contents);
        }
        else if (!ControllerFormats.TryRead(YangItem.Of(root), contents))
        {
            throw Identify(root).Refusal(contents);
        }
    }

    private static bool IsSndlib(XmlItem root) =>
        root.Namespace.Contains("sndlib", StringComparison.Ordinal) || root.Child("networkStructure") is not null;

    private static ForeignFormat Identify(XmlItem root) =>
        root.Name.ToLowerInvariant() switch
        {
            "gexf" => new("a Gephi graph (GEXF)", ExportGraph),
            "gxl" => new("a GXL graph", ExportGraph),
            "graph" when Mentions(root, "XGMML") => new("a Cytoscape graph in XGMML", ExportGraph),
            "gpx" => new("a GPX track", ExportMap),
            "osm" => new("OpenStreetMap XML", ExportMap),
            "featurecollection" => new("a map in the Geography Markup Language", ExportMap),
            "qgis" => new("a QGIS project", "Export its layers as GeoJSON or KML in WGS 84."),
            "svg" => new("an SVG image", TypeTable),
            "mxfile" or "mxgraphmodel" => new("a draw.io diagram", TypeTable),
            "visiodocument" => new("a Visio drawing", TypeTable),
            "workbook" => new("a spreadsheet in XML", SaveTable),
            "document" when Mentions(root, "opendocument") => new("a flat OpenDocument file", SaveTable),
            "error" or "errors" => new("a server's error message in XML", "Fetch the file again."),
            "rpc-reply" when root.Child("rpc-error") is not null => new("a NETCONF error", "Fetch the file again."),
            _ => new($"XML of an unknown kind, with the root {Quote(root.Name)}"),
        };

    private static bool Mentions(XmlItem root, string word) =>
        root.Namespace.Contains(word, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"<!doctype\s+html|<html[\s>]|\A<(table|body|head|div)[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();
}
