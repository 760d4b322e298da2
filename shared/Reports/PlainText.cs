using System.Globalization;

namespace Lineweave.Reports;

/// <summary>
/// Keeps a name from a file from moving the cursor, recolouring the terminal, reordering the line or breaking XML.
/// </summary>
internal static class PlainText
{
    public static string Of(string text) => text.Any(IsCommand) ? string.Concat(text.Select(Escaped)) : text;

    private static string Escaped(char letter) => IsCommand(letter) ? $"\\u{(int)letter:x4}" : letter.ToString();

    private static bool IsCommand(char letter)
    {
        var setsDirection = letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
        var isNoCharacter = letter >= '\ufffe';
        var breaksLine =
            char.GetUnicodeCategory(letter) is UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
        return char.IsControl(letter) || setsDirection || isNoCharacter || breaksLine;
    }
}
