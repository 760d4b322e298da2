using System.Buffers;
using System.Net;

namespace Lineweave.Formats.Graphs;

/// <summary>A key with either a value or a list.</summary>
internal sealed record GmlEntry(string Key, string? Value, List<GmlEntry>? List, int Line);

/// <summary>GML's grammar: keys and values, where a value is a word, a string or a list in brackets.</summary>
internal sealed class GmlParser(string text, Place file)
{
    private const int MostDepth = 64;
    private const int MostEntries = 4_000_000;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create(" \t\r\n[]\"");

    private int at;
    private int line = 1;
    private int entries;

    private Place Here => file with { Line = line };

    public List<GmlEntry> Parse() => ParseList(depth: 0);

    private List<GmlEntry> ParseList(int depth)
    {
        var list =
            depth > MostDepth
                ? throw Here.TooLarge($"The lists are nested deeper than the limit of {MostDepth}.")
                : new List<GmlEntry>();
        while (Next() is var key && key != (depth == 0 ? null : "]"))
        {
            var keyLine =
                ++entries > MostEntries
                    ? throw Here.TooLarge($"The file has more than the limit of {MostEntries:N0} values.")
                    : line;
            list.Add(
                (
                    key is null || !(char.IsLetter(key[0]) || key[0] == '_')
                        ? throw Expected(key is null ? "']'" : "a key", key)
                        : Next()
                ) switch
                {
                    "[" => new GmlEntry(key, null, ParseList(depth + 1), keyLine),
                    (null or "]") and var found => throw Expected($"a value for {Quote(key)}", found),
                    ['"', .. var quoted, '"'] => new GmlEntry(key, WebUtility.HtmlDecode(quoted), null, keyLine),
                    var word => new GmlEntry(key, word, null, keyLine),
                }
            );
        }

        return list;
    }

    private InvalidInputException Expected(string what, string? found) =>
        Here.Malformed($"Expected {what}, but found {(found is null ? "the end of the file" : Quote(found))}.");

    private string? Next()
    {
        for (
            var isComment = false;
            at < text.Length && (isComment || char.IsWhiteSpace(text[at]) || text[at] == '#');
            at++
        )
        {
            isComment = text[at] == '#' || (isComment && text[at] is not ('\n' or '\r'));
            line += text[at] == '\n' ? 1 : 0;
        }

        var rest = text.AsSpan(at);
        var length = rest switch
        {
            [] => 0,
            ['[' or ']', ..] => 1,
            ['"', .. var inside] => inside.IndexOf('"') is >= 0 and var close
                ? close + 2
                : throw Here.Malformed("This string has no closing quote."),
            _ => rest.IndexOfAny(WordEnds) is >= 0 and var end ? end : rest.Length,
        };
        (at, line) = (at + length, line + rest[..length].Count('\n'));
        return length == 0 ? null : rest[..length].ToString();
    }
}
