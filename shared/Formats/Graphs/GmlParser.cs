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

    private Place Here => file.AtLine(line);

    public List<GmlEntry> Parse() => ParseList(depth: 0);

    private List<GmlEntry> ParseList(int depth)
    {
        if (depth > MostDepth)
        {
            throw Here.TooLarge($"The lists are nested deeper than the limit of {MostDepth}.");
        }

        // The outermost list has no brackets, and ends with the file.
        var closer = depth == 0 ? null : "]";
        var list = new List<GmlEntry>();
        for (var token = NextToken(); token != closer; token = NextToken())
        {
            list.Add(ParseEntry(token, depth));
        }

        return list;
    }

    private GmlEntry ParseEntry(string? key, int depth)
    {
        entries++;
        if (entries > MostEntries)
        {
            throw Here.TooLarge($"The file has more than the limit of {MostEntries:N0} values.");
        }

        if (key is null)
        {
            throw Expected("']'", found: null);
        }

        if (!char.IsLetter(key[0]) && key[0] != '_')
        {
            throw Expected("a key", key);
        }

        var keyLine = line;
        var value = NextToken();
        return value switch
        {
            null or "]" => throw Expected($"a value for {Quote(key)}", value),
            "[" => new GmlEntry(key, null, ParseList(depth + 1), keyLine),
            ['"', .. var quoted, '"'] => new GmlEntry(key, WebUtility.HtmlDecode(quoted), null, keyLine),
            _ => new GmlEntry(key, value, null, keyLine),
        };
    }

    private InvalidInputException Expected(string what, string? found)
    {
        var shown = found is null ? "the end of the file" : Quote(found);
        return Here.Malformed($"Expected {what}, but found {shown}.");
    }

    /// <summary>A bracket, a string with its quotes, or a word. Null at the end of the file.</summary>
    private string? NextToken()
    {
        SkipSpaceAndComments();
        if (at == text.Length)
        {
            return null;
        }

        var token = text.Substring(at, TokenLength(text.AsSpan(at)));
        at += token.Length;
        line += token.AsSpan().Count('\n');
        return token;
    }

    private void SkipSpaceAndComments()
    {
        var isInComment = false;
        for (; at < text.Length; at++)
        {
            var letter = text[at];
            if (letter == '#')
            {
                isInComment = true;
            }
            else if (letter is '\n' or '\r')
            {
                isInComment = false;
            }
            else if (!isInComment && !char.IsWhiteSpace(letter))
            {
                return;
            }

            if (letter == '\n')
            {
                line++;
            }
        }
    }

    private int TokenLength(ReadOnlySpan<char> rest)
    {
        if (rest[0] is '[' or ']')
        {
            return 1;
        }

        if (rest[0] == '"')
        {
            var lengthInside = rest[1..].IndexOf('"');
            if (lengthInside < 0)
            {
                throw Here.Malformed("This string has no closing quote.");
            }

            return lengthInside + 2;
        }

        var end = rest.IndexOfAny(WordEnds);
        return end >= 0 ? end : rest.Length;
    }
}
