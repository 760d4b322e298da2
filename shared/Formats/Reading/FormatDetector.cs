using System.Text;
using System.Text.RegularExpressions;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Detection;
using Lineweave.Formats.Graphs;
using Lineweave.Formats.Maps;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Reading;

/// <summary>Knows a format by its content, never by the file's name, and hands the file to its reader.</summary>
internal static partial class FormatDetector
{
    /// <summary>How much of a text is searched for the signs of a format.</summary>
    private const int HeadBytes = 8 << 10;

    /// <summary>Old programs end a text file with this.</summary>
    private const byte ControlZ = 0x1A;

    public static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    public static ReadOnlySpan<byte> OldOfficeSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static FileContents Read(SourceFile file, Role role, ReadOptions options, Findings findings)
    {
        var contents = new FileContents(file.Name, findings) { Overruling = new(options.Overrules, role) };
        if (file.Content.Length > SizeLimits.InputBytes)
        {
            throw contents.Place.TooLarge($"The file is larger than the limit of {SizeLimits.InputBytes >> 20} MB.");
        }

        ReadBytes(file, role, options, contents);
        if (contents.IsMap)
        {
            contents.Overruling.Bypassed.UnionWith([TableRole.Links, TableRole.Sites]);
        }
        else if (contents.Whole is null && contents.Overruling.Bypassed.Count == 0)
        {
            OmittedColumns.Apply(contents);
        }

        return contents;
    }

    private static void ReadBytes(SourceFile file, Role role, ReadOptions options, FileContents contents)
    {
        var bytes = file.Content.Span;
        ForeignBinaries.Identify(bytes)?.Refuse(contents);
        if (bytes.StartsWith(ZipSignature) || bytes.StartsWith(OldOfficeSignature))
        {
            contents.IsMap = MapFormats.TryReadArchive(file, role, options, contents);
            if (!contents.IsMap)
            {
                ForeignArchives.Identify(file.Content)?.Refuse(contents);
                SheetFormats.Read(Workbook.Sheets(file), role, options, contents);
            }
        }
        else if (IsProtobuf(bytes))
        {
            contents.Format = "Lineweave's binary form";
            ProblemBinary.Read(bytes, contents);
        }
        else
        {
            var utf8 = TextDecoder.ToUtf8(file, options.Encoding, contents.Findings);
            ReadText(utf8, role, options, contents);
        }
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

        if (JsonStart().IsMatch(head))
        {
            JsonFormats.Read(utf8, role, options, contents);
            return;
        }

        if (head.StartsWith('<'))
        {
            XmlFormats.Read(utf8, head, role, options, contents);
            return;
        }

        if (head.Contains('\0', StringComparison.Ordinal))
        {
            throw new ForeignFormat("a binary file of an unknown kind").Refusal(contents);
        }

        ForeignTexts.Identify(head)?.Refuse(contents);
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
            SheetFormats.ReadText(text, head, role, options, contents);
        }
    }

    [GeneratedRegex(@"\A\?SNDlib|^[ \t]*(NODES|DEMANDS)[ \t]*\([ \t\r]*$", RegexOptions.Multiline)]
    private static partial Regex SndlibStart();

    [GeneratedRegex(@"(^|\s)graph\s*\[")]
    private static partial Regex GmlStart();

    /// <summary>Comments may come first. A header may start with a bracket too.</summary>
    [GeneratedRegex(@"^(/\*(?s:.*?)\*/\s*)?(//.*\n\s*)*(\{|\[\s*([\[\]{""]|[-0-9.,\s]+\]\s*$))")]
    private static partial Regex JsonStart();
}
