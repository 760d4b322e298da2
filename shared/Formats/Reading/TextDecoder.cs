using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Lineweave.Formats.Reading;

/// <summary>The one place where bytes become text. A file's own marks come first, then the option, then Windows-1252.</summary>
internal static partial class TextDecoder
{
    // Longest first, because UTF-32's mark starts with UTF-16's.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    public static ReadOnlyMemory<byte> ToUtf8(SourceFile file, string? option, Findings findings)
    {
        var chosen = option is null
            ? null
            : Named(option)
                ?? throw new InvalidInputException(
                    "--encoding",
                    "UNKNOWN_ENCODING",
                    $"There is no encoding {Quote(option)}; expected a name such as windows-1250."
                );
        var marked = Marked.FirstOrDefault(known => file.Content.Span.StartsWith(known.Preamble));
        var bytes = file.Content[(marked?.Preamble.Length ?? 0)..];
        var encoding = marked
            ?? Wide(bytes.Span)
            ?? (Utf8.IsValid(bytes.Span) ? Encoding.UTF8 : Declared(bytes.Span) ?? chosen);
        if (encoding is null)
        {
            findings.Note(
                $"{file.Name} is not Unicode, so it was read as Windows-1252. If names look wrong, set --encoding."
            );
            encoding = Western;
        }

        if (encoding.CodePage != Encoding.UTF8.CodePage)
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
        }

        return Utf8.IsValid(bytes.Span)
            ? bytes
            : throw new Place(file.Name).Malformed(
                "The file is meant to be UTF-8, but has bytes that are not. Save it again as UTF-8."
            );
    }

    public static bool IsWide(ReadOnlySpan<byte> bytes) =>
        bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] || Wide(bytes) is not null;

    /// <summary>UTF-16 without a mark, known by the zeros in its first two letters.</summary>
    private static Encoding? Wide(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [not 0, 0, not (0 or 0x12), 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Encoding? Declared(ReadOnlySpan<byte> bytes) =>
        XmlDeclaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(200, bytes.Length)]))
            is { Success: true } match
        && Named(match.Groups[1].Value) is { IsSingleByte: true } or { CodePage: < 1200 }
            ? Named(match.Groups[1].Value)
            : null;

    private static Encoding? Named(string name)
    {
        try
        {
            return int.TryParse(name, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex XmlDeclaration();
}
