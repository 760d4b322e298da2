using System.IO.Compression;
using System.Text;
using static Lineweave.Formats.Detection.ForeignFormat;

namespace Lineweave.Formats.Detection;

/// <summary>Knows the zips and old Office files that are no workbooks, by the names of their parts.</summary>
internal static class ForeignArchives
{
    private const int MostNamedFiles = 4;

    /// <summary>OpenDocument puts its media type first and unpacked, so it lies in this many bytes.</summary>
    private const int MediaTypeBytes = 128;

    private static readonly ForeignFormat Word = new("a Word document", TypeTable);
    private static readonly ForeignFormat PowerPoint = new("a PowerPoint presentation", TypeTable);
    private static readonly ForeignFormat Visio = new("a Visio drawing", TypeTable);

    /// <summary>How the name of a part ends.</summary>
    private static readonly (string End, ForeignFormat Format)[] ZipParts =
    [
        ("word/document.xml", Word),
        ("ppt/presentation.xml", PowerPoint),
        ("visio/document.xml", Visio),
        (".iwa", new("a Numbers, Pages or Keynote document", "Export it as xlsx or CSV.")),
        (".shp", new("a zipped shapefile", ExportMap)),
        (".gdbtable", new("a zipped Esri geodatabase", ExportMap)),
        (".gpkg", new("a zipped GeoPackage", ExportMap)),
        (".qgs", new("a QGIS project", "Export its layers as GeoJSON or KML in WGS 84.")),
    ];

    private static readonly (string Stream, ForeignFormat Format)[] OfficeStreams =
    [
        ("WordDocument", Word),
        ("PowerPoint Document", PowerPoint),
        ("VisioDocument", Visio),
        ("__substg1.0_", new("an Outlook message", "Save its attachment, and give that.")),
    ];

    /// <summary>Null if it may be a workbook.</summary>
    public static ForeignFormat? Identify(ReadOnlyMemory<byte> file) =>
        file.Span.StartsWith(FormatDetector.ZipSignature) ? OfZip(file) : OfOldOffice(file.Span);

    private static ForeignFormat? OfOldOffice(ReadOnlySpan<byte> bytes)
    {
        if (HasStream(bytes, "Workbook\0") || HasStream(bytes, "Book\0"))
        {
            return null;
        }

        foreach (var (stream, format) in OfficeStreams)
        {
            if (HasStream(bytes, stream))
            {
                return format;
            }
        }

        return null;
    }

    private static bool HasStream(ReadOnlySpan<byte> bytes, string name) =>
        bytes.IndexOf(Encoding.Unicode.GetBytes(name)) >= 0;

    private static ForeignFormat? OfZip(ReadOnlyMemory<byte> zip)
    {
        var head = zip.Span[..Math.Min(MediaTypeBytes, zip.Length)];
        if (head.IndexOf("vnd.oasis.opendocument.spreadsheet"u8) >= 0)
        {
            return new("an OpenDocument spreadsheet (ods)", SaveTable);
        }

        if (head.IndexOf("vnd.oasis.opendocument"u8) >= 0)
        {
            return new("an OpenDocument text, drawing or presentation", TypeTable);
        }

        if (NamesIn(zip) is not { } names)
        {
            var mayBeWorkbook = zip.Span.IndexOf("xl/"u8) >= 0 || zip.Span.IndexOf("[Content_Types]"u8) >= 0;
            return mayBeWorkbook
                ? null
                : new("a zip archive that is damaged or cut short", "Save or download it again.");
        }

        if (names.Exists(IsWorkbookPart))
        {
            return null;
        }

        var known = ZipParts.Where(part =>
            names.Exists(name => name.EndsWith(part.End, StringComparison.OrdinalIgnoreCase))
        );
        var listed = names.Count == 0 ? "nothing" : Some(names, Quote, MostNamedFiles);
        return known
            .Select(part => part.Format)
            .FirstOrDefault(new ForeignFormat($"a zip archive of {listed}", Unpack));
    }

    private static bool IsWorkbookPart(string name) =>
        name.Replace('\\', '/').TrimStart('/').StartsWith("xl/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a damaged archive. Nothing is unpacked.</summary>
    private static List<string>? NamesIn(ReadOnlyMemory<byte> zip)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(zip.ToArray()));
            return [.. archive.Entries.Where(entry => entry.Name.Length > 0).Select(entry => entry.FullName)];
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            return null;
        }
    }
}
