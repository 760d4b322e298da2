using System.Globalization;

namespace Lineweave.Reports;

/// <summary>Keeps a name from a file from moving the cursor, recolouring the terminal, reordering the line or breaking XML.</summary>
internal static class PlainText
{
    public static string Of(string text) =>
        text.Any(IsCommand)
            ? string.Concat(text.Select(letter => IsCommand(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()))
            : text;

    private static bool IsCommand(char letter) =>
        letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or >= '\ufffe'
        || char.GetUnicodeCategory(letter)
            is UnicodeCategory.Control
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
