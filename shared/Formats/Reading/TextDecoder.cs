using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Lineweave.Formats.Reading;

/// <summary>
/// The one place where bytes become text. A file's own marks come first, then the option, then Windows-1252.
/// </summary>
internal static partial class TextDecoder
{
    /// <summary>How far into a file an XML declaration is looked for.</summary>
    private const int DeclarationBytes = 200;

    /// <summary>The older encodings with several bytes to a letter, such as Shift JIS, have lower numbers.</summary>
    private const int FirstUnicodeCodePage = 1200;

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
        var chosen = option is null ? null : Chosen(option);
        var marked = Marked.FirstOrDefault(known => file.Content.Span.StartsWith(known.Preamble));
        var markLength = marked?.Preamble.Length ?? 0;
        var bytes = file.Content[markLength..];
        var encoding = marked ?? Evident(bytes.Span) ?? chosen;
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

        if (!Utf8.IsValid(bytes.Span))
        {
            throw new Place(file.Name).Malformed(
                "The file is meant to be UTF-8, but has bytes that are not. Save it again as UTF-8."
            );
        }

        return bytes;
    }

    public static ReadOnlySpan<byte> WithoutUtf8Mark(ReadOnlySpan<byte> bytes)
    {
        var mark = Encoding.UTF8.Preamble;
        return bytes.StartsWith(mark) ? bytes[mark.Length..] : bytes;
    }

    /// <summary>Whether the text is UTF-16 or UTF-32.</summary>
    public static bool IsWide(ReadOnlySpan<byte> bytes)
    {
        var hasWideMark = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        return hasWideMark || Wide(bytes) is not null;
    }

    private static Encoding Chosen(string option) =>
        Named(option)
        ?? throw new InvalidInputException(
            "--encoding",
            "UNKNOWN_ENCODING",
            $"There is no encoding {Quote(option)}; expected a name such as windows-1250."
        );

    /// <summary>The encoding that text without a mark shows by itself, if any.</summary>
    private static Encoding? Evident(ReadOnlySpan<byte> bytes)
    {
        if (Wide(bytes) is { } wide)
        {
            return wide;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Declared(bytes);
    }

    /// <summary>
    /// UTF-16 without a mark, known by the zeros in its first two letters. Binary protobuf has the same zeros where its
    /// first fields are empty.
    /// </summary>
    private static Encoding? Wide(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [not 0, 0, not (0 or ProblemBinary.SecondTag), 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>What an XML declaration names, unless that is Unicode, which these bytes are not.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        var head = Encoding.Latin1.GetString(bytes[..Math.Min(DeclarationBytes, bytes.Length)]);
        var declaration = XmlDeclaration().Match(head);
        if (!declaration.Success)
        {
            return null;
        }

        var encoding = Named(declaration.Groups[1].Value);
        return encoding is { IsSingleByte: true } or { CodePage: < FirstUnicodeCodePage } ? encoding : null;
    }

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
