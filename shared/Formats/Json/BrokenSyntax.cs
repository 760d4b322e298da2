using System.Text;
using System.Text.Json;

namespace Lineweave.Formats.Json;

/// <summary>Says where text stops being JSON, and what stands there.</summary>
internal static class BrokenSyntax
{
    private const int QuotedBytes = 20;

    public static string Explain(ReadOnlySpan<byte> json, JsonException error)
    {
        var linesBefore = error.LineNumber ?? 0;
        var rest = json;
        for (var line = 0; line < linesBefore; line++)
        {
            rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
        }

        var offset = (int)Math.Min(error.BytePositionInLine ?? 0, rest.Length);
        var column = Encoding.UTF8.GetCharCount(rest[..offset]) + 1;
        rest = rest[offset..];
        if (rest.Trim(" \t\r\n,"u8).IsEmpty)
        {
            return "This is not valid JSON. It ends where more must follow, such as a value, a quote or a bracket.";
        }

        var found = Encoding.UTF8.GetString(rest[..Math.Min(QuotedBytes, rest.Length)]);
        return $"This is not valid JSON. It goes wrong at {Quote(found)} (line {linesBefore + 1}, column {column}).";
    }
}
