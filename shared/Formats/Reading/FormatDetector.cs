using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Graphs;
using Lineweave.Formats.Maps;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Reading;

/// <summary>Knows a format by its content, never by the file's name, and hands the file to its reader.</summary>
internal static partial class FormatDetector
{
    /// <summary>How much of a text is searched for the signs of a format.</summary>
    private const int HeadBytes = 8 << 10;

    /// <summary>How many of a JSON object's keys are searched for the signs of a format.</summary>
    private const int MostTopKeys = 1_000;

    /// <summary>Old programs end a text file with this.</summary>
    private const byte ControlZ = 0x1A;

    private static ReadOnlySpan<byte> XlsxSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    public static FileContents Read(SourceFile file, Role role, ReadOptions options, Findings findings)
    {
        var contents = new FileContents(file.Name, findings);
        var bytes = file.Content.Span;
        if (bytes.Length > SizeLimits.InputBytes)
        {
            throw contents.Place.TooLarge($"The file is larger than the limit of {SizeLimits.InputBytes >> 20} MB.");
        }

        if (bytes.StartsWith(GzipSignature))
        {
            throw contents.Place.Malformed("The file is compressed with gzip. Unpack it first.");
        }

        if (bytes.StartsWith(XlsxSignature) || bytes.StartsWith(XlsSignature))
        {
            if (!MapFormats.TryReadArchive(file, role, options, contents))
            {
                ReadSheets(Workbook.Sheets(file), role, options, contents);
            }
        }
        else if (IsProtobuf(bytes))
        {
            ProblemBinary.Read(bytes, contents);
        }
        else
        {
            var utf8 = TextDecoder.ToUtf8(file, options.Encoding, findings);
            ReadText(utf8, role, options, contents);
        }

        return contents;
    }

    /// <summary>The first tag is also a line feed, so it takes one of the others to rule out text.</summary>
    private static bool IsProtobuf(ReadOnlySpan<byte> bytes)
    {
        var startsWithTag = bytes is [ProblemBinary.FirstTag or ProblemBinary.SecondTag or ProblemBinary.ThirdTag, ..];
        if (!startsWithTag || TextDecoder.IsWide(bytes))
        {
            return false;
        }

        return bytes.TrimEnd(ControlZ).ContainsAny(ProblemBinary.SecondTag, ProblemBinary.ThirdTag);
    }

    private static void ReadText(ReadOnlyMemory<byte> utf8, Role role, ReadOptions options, FileContents contents)
    {
        var start = utf8.Span.TrimStart(" \t\r\n"u8);
        var head = Encoding.UTF8.GetString(start[..Math.Min(HeadBytes, start.Length)]);
        if (head.Length == 0)
        {
            throw contents.Place.Malformed("The file is empty.");
        }

        if (head.StartsWith('{'))
        {
            ReadJson(utf8, role, options, contents);
            return;
        }

        if (head.StartsWith('<'))
        {
            if (!MapFormats.TryReadXml(utf8, role, options, contents))
            {
                ReadXml(utf8, head, contents);
            }

            return;
        }

        if (JsonList().IsMatch(head))
        {
            throw contents.Place.Malformed("Expected a JSON object, which starts with '{'.");
        }

        if (head.Contains('\0', StringComparison.Ordinal) || head.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw Unknown(contents, "a binary file of another kind");
        }

        var text = Encoding.UTF8.GetString(utf8.Span);
        if (SndlibStart().IsMatch(head))
        {
            SndlibNative.Read(text, contents);
        }
        else if (GmlStart().IsMatch(head))
        {
            Gml.Read(text, contents);
        }
        else
        {
            var sheet = DelimitedText.Sheet(text, contents.Place);
            ReadSheets([sheet], role, options, contents);
        }
    }

    private static void ReadSheets(IReadOnlyList<Sheet> sheets, Role role, ReadOptions options, FileContents contents)
    {
        if (!MapFormats.TryReadSheets(sheets, role, options, contents))
        {
            Tabulation.Read(sheets, role, options, contents);
        }
    }

    private static void ReadJson(ReadOnlyMemory<byte> json, Role role, ReadOptions options, FileContents contents)
    {
        var keys = TopKeys(json.Span);
        if (MapFormats.TryReadJson(json, keys, role, options, contents))
        {
            return;
        }

        if (keys.Overlaps(["cost", "routes"]) && !keys.Contains("network"))
        {
            throw contents.Place.Malformed("This is a design; expected a problem.");
        }

        var isGnpy =
            keys.Overlaps(["elements", "path-request", "Edfa"])
            || keys.Any(key => key.StartsWith("gnpy-", StringComparison.Ordinal));
        var hasOwnKeys = keys.Overlaps(["network", "demands", "limits", "lineSystems"]);
        var hasForeignKeys = isGnpy || keys.Contains("nodes");
        if (hasOwnKeys || !hasForeignKeys)
        {
            ProblemJson.Read(json.Span, contents);
            return;
        }

        using var document = JsonItem.Parse(json, contents.Place, out var root);
        if (isGnpy)
        {
            Gnpy.Read(root, contents);
        }
        else
        {
            NodeLinkJson.Read(root, contents);
        }
    }

    /// <summary>As far as the text is valid, and no further than Lineweave's own key.</summary>
    private static HashSet<string> TopKeys(ReadOnlySpan<byte> json)
    {
        var keys = new HashSet<string>();
        var reader = new Utf8JsonReader(json, JsonItem.Leniency);
        try
        {
            reader.Read();
            while (keys.Count < MostTopKeys && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var key = reader.GetString()!;
                keys.Add(key);
                if (key == "network")
                {
                    break;
                }

                reader.Skip();
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader that takes the file says where.
        }

        return keys;
    }

    private static void ReadXml(ReadOnlyMemory<byte> text, string head, FileContents contents)
    {
        if (WebPage().IsMatch(head))
        {
            throw Unknown(contents, "a web page, perhaps from a failed download");
        }

        var root = XmlItem.Parse(text, contents.Place);
        switch (root.Name)
        {
            case "graphml":
                GraphMl.Read(root, contents);
                break;
            case "network" when IsSndlib(root):
                SndlibXml.Read(root, contents);
                break;
            case "network":
                Net2Plan.Read(root, contents);
                break;
            default:
                throw Unknown(contents, $"XML with the root {Quote(root.Name)}");
        }
    }

    private static bool IsSndlib(XmlItem root) =>
        root.Namespace.Contains("sndlib", StringComparison.Ordinal) || root.Child("networkStructure") is not null;

    private static InvalidInputException Unknown(FileContents contents, string what) =>
        contents.Place.Malformed(
            $"This is {what}. Expected a table, a workbook, GNPy, Net2Plan, SNDlib, GraphML, GML, node-link JSON "
                + "or Lineweave's own form."
        );

    [GeneratedRegex(@"\A\?SNDlib|^[ \t]*(NODES|DEMANDS)[ \t]*\([ \t\r]*$", RegexOptions.Multiline)]
    private static partial Regex SndlibStart();

    [GeneratedRegex(@"(^|\s)graph\s*\[")]
    private static partial Regex GmlStart();

    [GeneratedRegex(@"^\[\s*[\[\]{""]")]
    private static partial Regex JsonList();

    [GeneratedRegex(@"<!doctype\s+html|<html[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();
}
