namespace Lineweave.Core.Model.Problems;

/// <summary>Phrases that messages share.</summary>
internal static class Wording
{
    /// <summary>The most characters of a user's text in a message, counting the ellipsis.</summary>
    private const int LongestQuote = 80;

    private const string Ellipsis = "...";

    /// <summary>"A, B and C", or "A, B and 7 more".</summary>
    public static string Some<T>(IReadOnlyList<T> items, Func<T, string> name, int most)
    {
        var names = items.Take(most).Select(name).ToList();
        if (items.Count > most)
        {
            names.Add($"{items.Count - most:N0} more");
        }

        if (names.Count < 2)
        {
            return string.Concat(names);
        }

        var allButLast = string.Join(", ", names[..^1]);
        return $"{allButLast} and {names[^1]}";
    }

    /// <summary>"1 link", "1,200 links".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {(count == 1 ? noun : Plural(noun))}";

    /// <summary>A user's text in quotes, cut short if it would drown the message.</summary>
    public static string Quote(string text)
    {
        if (text.Length <= LongestQuote)
        {
            return $"'{text}'";
        }

        var kept = text[..(LongestQuote - Ellipsis.Length)];
        return $"'{kept}{Ellipsis}'";
    }

    public static string Capitalise(string phrase) => char.ToUpperInvariant(phrase[0]) + phrase[1..];

    private static string Plural(string noun) =>
        noun.EndsWith("ry", StringComparison.Ordinal) ? $"{noun[..^1]}ies" : $"{noun}s";
}
