using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Graphs;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Reading;

/// <summary>Knows a format by its content, never by the file's name, and hands the file to its reader.</summary>
internal static partial class FormatDetector
{
    private const int HeadBytes = 8 << 10;

    public static FileContents Read(SourceFile file, Role role, ReadOptions options, Findings findings)
    {
        var contents = new FileContents(file.Name, findings);
        switch (file.Content.Span)
        {
            case { Length: > SizeLimits.InputBytes }:
                throw contents.Place.TooLarge(
                    $"The file is larger than the limit of {SizeLimits.InputBytes >> 20} MB."
                );
            case [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]:
                Tabulation.Read(Workbook.Sheets(file), role, options, contents);
                break;
            case [0x1F, 0x8B, ..]:
                throw contents.Place.Malformed("The file is compressed with gzip. Unpack it first.");
            case [0x0A or 0x12 or 0x1A, ..]
            and var bytes
                when !TextDecoder.IsWide(bytes) && bytes.TrimEnd((byte)0x1A).ContainsAny((byte)0x12, (byte)0x1A):
                ProblemBinary.Read(bytes, contents);
                break;
            default:
                ReadText(TextDecoder.ToUtf8(file, options.Encoding, findings), role, options, contents);
                break;
        }

        return contents;
    }

    private static void ReadText(ReadOnlyMemory<byte> text, Role role, ReadOptions options, FileContents contents)
    {
        var start = text.Span.TrimStart(" \t\r\n"u8);
        var head = Encoding.UTF8.GetString(start[..Math.Min(HeadBytes, start.Length)]);
        Action read = head switch
        {
            "" => throw contents.Place.Malformed("The file is empty."),
            ['{', ..] => () => ReadJson(text, contents),
            ['<', ..] => () => ReadXml(text, head, contents),
            _ when JsonList().IsMatch(head) => throw contents.Place.Malformed(
                "Expected a JSON object, which starts with '{'."
            ),
            _ when head.Contains('\0', StringComparison.Ordinal) || head.StartsWith("%PDF", StringComparison.Ordinal) =>
                throw Unknown(contents, "a binary file of another kind"),
            _ when SndlibStart().IsMatch(head) => () => SndlibNative.Read(Encoding.UTF8.GetString(text.Span), contents),
            _ when GmlStart().IsMatch(head) => () => Gml.Read(Encoding.UTF8.GetString(text.Span), contents),
            _ => () =>
                Tabulation.Read(
                    [DelimitedText.Sheet(Encoding.UTF8.GetString(text.Span), contents.Place)],
                    role,
                    options,
                    contents
                ),
        };
        read();
    }

    private static void ReadJson(ReadOnlyMemory<byte> json, FileContents contents)
    {
        var keys = TopKeys(json.Span);
        if (keys.Overlaps(["cost", "routes"]) && !keys.Contains("network"))
        {
            throw contents.Place.Malformed("This is a design; expected a problem.");
        }

        var isGnpy =
            keys.Overlaps(["elements", "path-request", "Edfa"])
            || keys.Any(key => key.StartsWith("gnpy-", StringComparison.Ordinal));
        if (keys.Overlaps(["network", "demands", "limits", "lineSystems"]) || !(isGnpy || keys.Contains("nodes")))
        {
            ProblemJson.Read(json.Span, contents);
            return;
        }

        using var document = JsonItem.Parse(json, contents.Place, out var root);
        (isGnpy ? (Action<JsonItem, FileContents>)Gnpy.Read : NodeLinkJson.Read)(root, contents);
    }

    /// <summary>As far as the text is valid, and no further than Lineweave's own key.</summary>
    private static HashSet<string> TopKeys(ReadOnlySpan<byte> json)
    {
        var keys = new HashSet<string>();
        var reader = new Utf8JsonReader(json, JsonItem.Leniency);
        try
        {
            for (
                reader.Read();
                keys.Count < 1_000 && reader.Read() && reader.TokenType == JsonTokenType.PropertyName;
                reader.Skip()
            )
            {
                if (keys.Add(reader.GetString()!) && reader.ValueTextEquals("network"u8))
                {
                    break;
                }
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
        var root = WebPage().IsMatch(head)
            ? throw Unknown(contents, "a web page, perhaps from a failed download")
            : XmlItem.Parse(text, contents.Place);
        Action<XmlItem, FileContents> read = root.Name switch
        {
            "graphml" => GraphMl.Read,
            "network"
                when root.Namespace.Contains("sndlib", StringComparison.Ordinal)
                    || root.Child("networkStructure") is not null => SndlibXml.Read,
            "network" => Net2Plan.Read,
            _ => throw Unknown(contents, $"XML with the root {Quote(root.Name)}"),
        };
        read(root, contents);
    }

    private static InvalidInputException Unknown(FileContents contents, string what) =>
        contents.Place.Malformed(
            $"This is {what}. Expected a table, a workbook, GNPy, Net2Plan, SNDlib, GraphML, GML, node-link JSON or Lineweave's own form."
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
