using System.IO.Compression;
using System.Text;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Maps.Ofds;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Maps;

/// <summary>A KMZ, or any zip of map files. They all make one map. Nothing is written to disk.</summary>
internal sealed class MapArchive(MapData map, ReadOptions options, FileContents contents)
{
    private const int MostParts = 10_000;
    private const int BufferBytes = 64 << 10;

    /// <summary>A zip may hold KMZ files, but they may hold no further archives.</summary>
    private const int MostDepth = 1;

    /// <summary>How many files a message names.</summary>
    private const int MostNamedFiles = 6;

    private static readonly string[] Readable = [".kml", ".kmz", ".geojson", ".json", ".csv", ".tsv", ".xml", ".txt"];

    /// <summary>A KMZ is full of icons, which are not worth a note.</summary>
    private static readonly string[] Decoration = [".png", ".jpg", ".jpeg", ".gif", ".bmp", ".svg", ".xsl", ".dae"];

    private readonly List<string> read = [];
    private readonly List<string> ignored = [];
    private long unpackedBytes;
    private int partCount;

    /// <returns>False if the archive is a workbook, or holds no map.</returns>
    public bool TryRead(ReadOnlyMemory<byte> zip)
    {
        try
        {
            ReadArchive(zip.ToArray(), contents.Place, depth: 0);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            if (read.Count == 0 && zip.Span.IndexOf(".kml"u8) < 0)
            {
                return false;
            }

            throw contents.Place.Malformed("The archive is damaged or cut short. Save or download it again.");
        }

        if (read.Count == 0)
        {
            return false;
        }

        var inside = read.Select(Path.GetFileName).ToHashSet(StringComparer.OrdinalIgnoreCase);
        map.References.RemoveAll(address => IsRelative(address) && inside.Contains(FileNameOf(address)));
        contents.Reading.Add($"{Some(read, Quote, MostNamedFiles)} in the archive");
        contents.Findings.Note(read.Count > 1 ? read.Count : 0, "file", "Read {0} of the archive as one map.");
        var names = Some(ignored, Quote, MostNamedFiles);
        contents.Findings.Note(ignored.Count, "file", $"Ignored {{0}} of {contents.Place}: {names}.");
        return true;
    }

    private static bool IsRelative(string address) => !address.Contains(':', StringComparison.Ordinal);

    private static string FileNameOf(string address) =>
        Path.GetFileName(Uri.UnescapeDataString(address).Replace('\\', '/'));

    private static bool IsOfWorkbook(ZipArchiveEntry entry) =>
        entry.FullName is "[Content_Types].xml" or "mimetype"
        || entry.FullName.StartsWith("xl/", StringComparison.Ordinal);

    /// <summary>A folder, or what macOS adds to each archive.</summary>
    private static bool IsClutter(ZipArchiveEntry entry) =>
        entry.Name.Length == 0 || entry.Name.StartsWith("._", StringComparison.Ordinal) || entry.Name == ".DS_Store";

    private void ReadArchive(byte[] zip, Place file, int depth)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        if (archive.Entries.Any(IsOfWorkbook))
        {
            return;
        }

        partCount += archive.Entries.Count;
        if (partCount > MostParts)
        {
            throw contents.Place.TooLarge($"The archive has more than the limit of {MostParts:N0} files.");
        }

        foreach (var entry in archive.Entries.Where(entry => !IsClutter(entry)))
        {
            var place = new Place($"{file}: {Quote(entry.FullName)}");
            var extension = entry.Name[Math.Max(0, entry.Name.LastIndexOf('.'))..].ToLowerInvariant();
            if (extension == ".kmz" && depth < MostDepth)
            {
                ReadArchive(Unpack(entry, place), place, depth + 1);
            }
            else if (extension != ".kmz" && Readable.Contains(extension) && TryReadPart(entry, place))
            {
                read.Add(entry.FullName);
            }
            else if (!Decoration.Contains(extension))
            {
                ignored.Add(entry.FullName);
            }
        }
    }

    private bool TryReadPart(ZipArchiveEntry entry, Place place)
    {
        var part = new SourceFile(place.ToString(), Unpack(entry, place));
        var utf8 = TextDecoder.ToUtf8(part, options.Encoding, contents.Findings);
        string[] layers = [Path.GetFileNameWithoutExtension(entry.Name)];
        if (Kml.Is(utf8.Span))
        {
            Kml.Read(utf8, place, layers, map);
            return true;
        }

        if (utf8.Span.TrimStart(" \t\r\n"u8).StartsWith("{"u8))
        {
            return MapFormats.TryGatherJson(utf8, place, layers, map);
        }

        var text = Encoding.UTF8.GetString(utf8.Span);
        return OfdsTables.MayBeIn(text)
            && OfdsTables.TryRead(DelimitedText.Sheet(text, place), options, contents.Findings, map);
    }

    /// <summary>Counts what really comes out, because the sizes that an archive declares may be false.</summary>
    private byte[] Unpack(ZipArchiveEntry entry, Place place)
    {
        if (entry.IsEncrypted)
        {
            throw place.Malformed("The archive has a password. Save a copy without one.");
        }

        using var packed = entry.Open();
        using var unpacked = new MemoryStream();
        var buffer = new byte[BufferBytes];
        for (var count = packed.Read(buffer); count > 0; count = packed.Read(buffer))
        {
            unpackedBytes += count;
            if (unpackedBytes > SizeLimits.InputBytes)
            {
                throw contents.Place.TooLarge(
                    $"The archive unpacks to more than the limit of {SizeLimits.InputBytes >> 20} MB."
                );
            }

            unpacked.Write(buffer, 0, count);
        }

        return unpacked.ToArray();
    }
}
