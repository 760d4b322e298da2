using System.Text;
using static Lineweave.Formats.Detection.ForeignFormat;

namespace Lineweave.Formats.Detection;

/// <summary>Knows files that are not read by the bytes that they start with.</summary>
internal static class ForeignBinaries
{
    /// <summary>The furthest mark is that of tar.</summary>
    private const int HeadBytes = 512;

    private const string SqliteMark = "SQLite format 3\0";

    /// <summary>Where an SQLite database says what it is for.</summary>
    private const int ApplicationIdOffset = 68;

    /// <summary>The first that fits counts. Each character of a mark is one byte.</summary>
    private static readonly (int Offset, string Mark, ForeignFormat Format)[] Marks =
    [
        (0, "\u001F\u008B", new("a file compressed with gzip", Unpack)),
        (4, "1AY&SY", new("a file compressed with bzip2", Unpack)),
        (0, "\u00FD7zXZ\0", new("a file compressed with xz", Unpack)),
        (0, "(\u00B5/\u00FD", new("a file compressed with Zstandard", Unpack)),
        (0, "7z\u00BC\u00AF", new("a 7-Zip archive", Unpack)),
        (0, "Rar!\u001A\u0007", new("a RAR archive", Unpack)),
        (257, "ustar\0", new("a tar archive", Unpack)),
        (257, "ustar  \0", new("a tar archive", Unpack)),
        (0, "PK\u0005\u0006", new("an empty zip archive")),
        (0, "\0\0\u0027\u000A", new("part of a shapefile", ExportMap)),
        (0, "fgb\u0003", new("a FlatGeobuf map", ExportMap)),
        (6, "OSMHeader", new("an OpenStreetMap PBF file", ExportMap)),
        (0, SqliteMark, new("an SQLite database", "Export its tables as CSV, or its map as GeoJSON.")),
        (4, "Standard Jet DB", new("an Access database", "Export its tables as xlsx or CSV.")),
        (4, "Standard ACE DB", new("an Access database", "Export its tables as xlsx or CSV.")),
        (0, "PAR1\u0015", new("a Parquet table", SaveTable)),
        (0, "\u0093NUMPY", new("a NumPy array", SaveTable)),
        (0, "MATLAB 5.0 MAT", new("a MATLAB data file", SaveTable)),
        (0, "MATLAB 7.3 MAT", new("a MATLAB data file", SaveTable)),
        (0, "\u0089HDF", new("an HDF5 file", SaveTable)),
        (0, "\u0080\u0004\u0095", new("a Python pickle", ExportGraph)),
        (0, "\u0080\u0005\u0095", new("a Python pickle", ExportGraph)),
        (0, "%PDF-", new("a PDF document", TypeTable)),
        (0, @"{\rtf", new("a document in RTF", TypeTable)),
        (0, "\u0089PNG", new("a PNG image", TypeTable)),
        (0, "\u00FF\u00D8\u00FF", new("a JPEG image", TypeTable)),
        (0, "GIF87a", new("a GIF image", TypeTable)),
        (0, "GIF89a", new("a GIF image", TypeTable)),
        (0, "II*\0", new("a TIFF image", TypeTable)),
        (0, "MM\0*", new("a TIFF image", TypeTable)),
        (8, "WEBPVP8", new("a WebP image", TypeTable)),
        (4, "ftypheic", new("a HEIC image", TypeTable)),
        (0, "\u007FELF", new("a program")),
    ];

    /// <summary>Null if it is none of them.</summary>
    public static ForeignFormat? Identify(ReadOnlySpan<byte> bytes)
    {
        var head = Encoding.Latin1.GetString(bytes[..Math.Min(HeadBytes, bytes.Length)]);
        if (Has(0, SqliteMark) && Has(ApplicationIdOffset, "GP"))
        {
            return new("a GeoPackage", ExportMap);
        }

        foreach (var (offset, mark, format) in Marks)
        {
            if (Has(offset, mark))
            {
                return format;
            }
        }

        return bytes switch
        {
            [3, _, >= 1 and <= 12, >= 1 and <= 31, ..] => new("a dBASE table, perhaps of a shapefile", ExportMap),
            [(byte)'A', (byte)'C', (byte)'1', (byte)'0', _, _, 0, ..] => new("a CAD drawing (DWG)", ExportMap),
            [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, ..] => new("a BMP image", TypeTable),
            _ => null,
        };

        bool Has(int offset, string mark) =>
            head.Length > offset && head.AsSpan(offset).StartsWith(mark, StringComparison.Ordinal);
    }
}
