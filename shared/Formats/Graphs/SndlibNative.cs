namespace Lineweave.Formats.Graphs;

/// <summary>SNDlib's native form: sections in parentheses, with one entry a line.</summary>
internal sealed class SndlibNative(FileContents contents)
{
    private int hopLimits;

    public static void Read(string text, FileContents contents)
    {
        var (reader, place) = (new SndlibNative(contents), contents.Place);
        var (section, depth, pathLists) = ("", 0, 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            place = place with { Line = place.Line + 1 };
            var words = line.TrimStart() is ['?', ..]
                ? []
                : Words(line.IndexOf('#') is >= 0 and var comment ? line[..comment] : line);
            if (words.Length == 0)
            {
                continue;
            }

            if (depth == 0)
            {
                section = words is [var name, "(", ..]
                    ? name
                    : throw place.Malformed(
                        $"Expected a section, such as 'NODES (', but found {Quote(line.ToString())}."
                    );
            }
            else if (words is not [")"])
            {
                pathLists += section == "ADMISSIBLE_PATHS" && depth == 1 ? 1 : 0;
                reader.Add(section, words, place);
            }

            // The parentheses in META's free text need not balance.
            depth +=
                section != "META" || depth == 0 || words is [")"]
                    ? words.Count(word => word == "(") - words.Count(word => word == ")")
                    : 0;
            depth = Math.Max(0, depth);
        }

        if (depth > 0)
        {
            throw place.Malformed($"Expected ')' to close {Quote(section)}, but found the end of the file.");
        }

        Sndlib.Finish(contents, reader.hopLimits, pathLists);
    }

    private static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString()
            .Replace("(", " ( ", StringComparison.Ordinal)
            .Replace(")", " ) ", StringComparison.Ordinal)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private void Add(string section, string[] words, Place place)
    {
        switch (section, words)
        {
            case ("NODES", [_] or [_, "(", ")"]):
                contents.Sites.Add(new Site(words[0], null, null, place));
                break;
            case ("NODES", [var id, "(", var x, var y, ")"]):
                contents.Sites.Add(
                    new Site(id, null, Position.Of(Number(x, "the longitude"), Number(y, "the latitude")), place)
                );
                break;
            case ("LINKS", [var id, "(", var from, var to, ")", ..]):
                contents.Spans.Add(new Span(id, from, to, null, place));
                break;
            case ("DEMANDS", [var id, "(", var from, var to, ")", var unit, var value, .. var rest]):
                contents.Traffic.Add(
                    new Traffic(
                        id,
                        from,
                        to,
                        Number(unit, "the routing unit") * Number(value, "the demand value") ?? 0,
                        place,
                        IsMatrixEntry: true
                    )
                );
                hopLimits += rest is [not "UNLIMITED", ..] ? 1 : 0;
                break;
            case ("NODES" or "LINKS" or "DEMANDS", _):
                var form = section switch
                {
                    "NODES" => "ID ( LONGITUDE LATITUDE )",
                    "LINKS" => "ID ( SOURCE TARGET ) ...",
                    _ => "ID ( SOURCE TARGET ) UNIT VALUE HOPS",
                };
                contents.Findings.Add(place, "MALFORMED_FILE", $"Expected '{form}' in {section}.");
                break;
        }

        double? Number(string text, string what) => contents.Findings.Number(text, place, what);
    }
}
