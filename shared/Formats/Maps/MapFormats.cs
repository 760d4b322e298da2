using Lineweave.Formats.Maps.Ofds;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Maps;

/// <summary>Knows the route maps. Each method reads the file if it is one, and says whether it was.</summary>
internal static class MapFormats
{
    /// <summary>How many ignored sheets a note names.</summary>
    private const int MostNamedSheets = 6;

    private static readonly string[] MapKeys =
    [
        "features",
        "geometry",
        "geometries",
        "coordinates",
        "networks",
        "spans",
    ];

    /// <summary>Keys of Lineweave's own form, GNPy and graphs, whose files may have any other key too.</summary>
    private static readonly string[] OtherKeys = ["network", "elements", "edges"];

    public static bool TryReadArchive(SourceFile file, Role role, ReadOptions options, FileContents contents)
    {
        var map = new MapData(contents.Place);
        var isZip = file.Content.Span.StartsWith(FormatDetector.ZipSignature);
        if (!isZip || !new MapArchive(map, options, contents).TryRead(file.Content))
        {
            return false;
        }

        if (map.Formats.Remove(Kml.Format))
        {
            map.Formats.Add("KMZ");
        }

        Interpret(map, role, options, contents);
        return true;
    }

    public static bool TryReadJson(
        ReadOnlyMemory<byte> json,
        IReadOnlySet<string> topKeys,
        Role role,
        ReadOptions options,
        FileContents contents
    )
    {
        var hasMapKey = topKeys.Any(key => MapKeys.Contains(key, StringComparer.OrdinalIgnoreCase));
        var mayBeNodes = role == Role.Sites && topKeys.Contains("nodes");
        var mayBeMap = (hasMapKey || mayBeNodes) && !topKeys.Overlaps(OtherKeys);
        var map = new MapData(contents.Place);
        if (!mayBeMap || !TryGatherJson(json, contents.Place, layers: [], map))
        {
            return false;
        }

        Interpret(map, role, options, contents);
        return true;
    }

    public static bool TryReadXml(ReadOnlyMemory<byte> xml, Role role, ReadOptions options, FileContents contents)
    {
        if (!Kml.Is(xml.Span))
        {
            return false;
        }

        var map = new MapData(contents.Place);
        Kml.Read(xml, contents.Place, layers: [], map);
        Interpret(map, role, options, contents);
        return true;
    }

    public static bool TryReadSheets(IReadOnlyList<Sheet> sheets, Role role, ReadOptions options, FileContents contents)
    {
        // A planner may have added a sheet of demands or prices to the workbook.
        if (role is Role.Demands or Role.Prices && sheets.Count > 1)
        {
            return false;
        }

        var map = new MapData(contents.Place);
        var others = sheets.Where(sheet => !OfdsTables.TryRead(sheet, options, contents.Findings, map)).ToList();
        if (others.Count == sheets.Count)
        {
            return false;
        }

        var names = Some(others, sheet => Quote(sheet.Name), MostNamedSheets);
        contents.Findings.Note(others.Count, "sheet", $"Ignored {{0}} of {contents.Place}: {names}.");
        Interpret(map, role, options, contents);
        return true;
    }

    /// <summary>Adds a JSON file to the map if it is GeoJSON or OFDS.</summary>
    public static bool TryGatherJson(ReadOnlyMemory<byte> json, Place file, string[] layers, MapData map)
    {
        using var document = JsonItem.Parse(json, file, out var root);
        if (!root["nodes"].Exists && GeoJsonMap.Is(root))
        {
            GeoJsonMap.Read(root, layers, map);
            return true;
        }

        return OfdsJson.TryRead(root, map);
    }

    private static void Interpret(MapData map, Role role, ReadOptions options, FileContents contents)
    {
        contents.Format = string.Join(" and ", map.Formats);
        if (role is Role.Demands or Role.Prices)
        {
            var wanted = role == Role.Demands ? "demands" : "prices";
            throw contents.Place.Malformed(
                $"This is a map in {contents.Format}, which holds no {wanted}. Give it as the network, or with --sites."
            );
        }

        contents.Name = map.Name ?? "";
        if (map.Formats.Any(OfdsNetwork.IsFormat))
        {
            OfdsNetwork.Read(map, role, options, contents);
            IdleOverrules.Note(IdleOverrules.UsedByOfds, hasFolders: false, role, options, contents);
        }
        else if (OwnExport.Is(map))
        {
            OwnExport.Read(map, role, options, contents);
            IdleOverrules.Note(used: [], hasFolders: false, role, options, contents);
        }
        else
        {
            RouteMap.Read(map, role, options, contents);
            IdleOverrules.Note(IdleOverrules.UsedByRouteMaps, hasFolders: true, role, options, contents);
        }

        contents.Findings.Note(
            map.References.Count,
            "network link",
            "Did not follow {0} to another file or page, so whatever is there is missing."
        );
    }
}
