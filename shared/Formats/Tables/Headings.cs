using System.Text;
using System.Text.RegularExpressions;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables;

/// <summary>Splits headings into words, so that case, accents, spacing and punctuation do not count.</summary>
internal static partial class Headings
{
    /// <summary>Longer text is prose, and is not worth splitting into words.</summary>
    private const int LongestHeading = 100;

    private const string Accented = "àáâãäåąçćčèéêëęěìíîïłñńòóôõöøřśšùúûüýźżž";
    private const string Unaccented = "aaaaaaaccceeeeeeiiiilnnoooooorssuuuuyzzz";

    /// <summary>The words without anything between them.</summary>
    public static string Fold(string heading)
    {
        if (heading.Length > LongestHeading || !Ascii.IsValid(heading))
        {
            return string.Concat(Words(heading));
        }

        // Any cell of a large table may be folded, so the usual case does without the search for words.
        Span<char> folded = stackalloc char[heading.Length];
        var length = 0;
        foreach (var letter in heading)
        {
            if (char.IsAsciiLetterOrDigit(letter))
            {
                folded[length++] = char.ToLowerInvariant(letter);
            }
        }

        return new string(folded[..length]);
    }

    public static string[] Words(string heading) => heading.Length > LongestHeading ? [] : WordsOfProse(heading);

    public static string[] WordsOfProse(string text) => [.. Word().Matches(text).Select(word => Plain(word.Value))];

    /// <summary>A vocabulary, from words that are parted by spaces.</summary>
    public static HashSet<string> Set(string words) => [.. words.Split(' ')];

    /// <summary>What a column's figures are multiplied by to give kilometres, or null if it is not a length.</summary>
    public static double? KmPerUnit(string heading) =>
        LengthHeading.Of(heading) is { } length ? length.Unit?.Km ?? 1 : null;

    /// <summary>The kilometres in a unit of length, or null for any other word.</summary>
    public static double? UnitKm(string word) => Units.OfLength(word)?.Km;

    private static string Plain(string word)
    {
        var small = word.ToLowerInvariant();
        if (!small.AsSpan().ContainsAnyExceptInRange('0', 'z'))
        {
            return small;
        }

        return string.Concat(
            small.Select(letter => Accented.IndexOf(letter) is >= 0 and var i ? Unaccented[i] : letter)
        );
    }

    /// <summary>Splits at punctuation, and before a capital that follows a small letter.</summary>
    [GeneratedRegex(@"\p{Lu}+\p{Ll}*|\p{Ll}+|\p{Lo}+|\d+")]
    private static partial Regex Word();
}
