namespace Lineweave.Formats.Graphs;

/// <summary>SNDlib's native form: sections in parentheses, with one entry a line.</summary>
internal sealed class SndlibNative(FileContents contents)
{
    private string section = "";

    /// <summary>How many parentheses are open.</summary>
    private int depth;
    private int hopLimits;
    private int pathLists;
    private string? trafficUnit;

    public static void Read(string text, FileContents contents) => new SndlibNative(contents).ReadAll(text);

    private void ReadAll(string text)
    {
        contents.Format = "SNDlib";
        var place = contents.Place;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            place = place.AtLine(place.Line + 1);
            ReadLine(line, place);
        }

        if (depth > 0)
        {
            throw place.Malformed($"Expected ')' to close {Quote(section)}, but found the end of the file.");
        }

        Sndlib.Finish(contents, hopLimits, pathLists, trafficUnit);
    }

    private void ReadLine(ReadOnlySpan<char> line, Place place)
    {
        var words = Words(line);
        if (words.Length == 0)
        {
            return;
        }

        if (depth == 0)
        {
            if (words is not [var name, "(", ..])
            {
                throw place.Malformed($"Expected a section, such as 'NODES (', but found {Quote(line.ToString())}.");
            }

            section = name;
        }
        else if (words is not [")"])
        {
            if (section == "META")
            {
                var setting = string.Join(' ', words).Split('=', count: 2, StringSplitOptions.TrimEntries);
                if (setting is [var key, var value] && key.Equals("unit", StringComparison.OrdinalIgnoreCase))
                {
                    trafficUnit = value;
                }

                // The parentheses in its free text need not balance.
                return;
            }

            ReadEntry(words, place);
        }

        var opened = words.Count(word => word == "(");
        var closed = words.Count(word => word == ")");
        depth = Math.Max(0, depth + opened - closed);
    }

    /// <summary>The words and parentheses before any comment. The line that names the format has none.</summary>
    private static string[] Words(ReadOnlySpan<char> line)
    {
        if (line.TrimStart().StartsWith('?'))
        {
            return [];
        }

        var comment = line.IndexOf('#');
        var content = comment >= 0 ? line[..comment] : line;
        return content
            .ToString()
            .Replace("(", " ( ", StringComparison.Ordinal)
            .Replace(")", " ) ", StringComparison.Ordinal)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    private void ReadEntry(string[] words, Place place)
    {
        switch (section)
        {
            case "NODES":
                ReadNode(words, place);
                break;
            case "LINKS":
                ReadLink(words, place);
                break;
            case "DEMANDS":
                ReadDemand(words, place);
                break;
            case "ADMISSIBLE_PATHS" when depth == 1:
                pathLists++;
                break;
        }
    }

    private void ReadNode(string[] words, Place place)
    {
        if (words is [_] or [_, "(", ")"])
        {
            contents.Sites.Add(new Site(words[0], null, null, place));
            return;
        }

        if (words is not [var id, "(", var x, var y, ")"])
        {
            Expected("ID ( LONGITUDE LATITUDE )", place);
            return;
        }

        var longitude = contents.Findings.Number(x, place, "the longitude");
        var latitude = contents.Findings.Number(y, place, "the latitude");
        contents.Sites.Add(new Site(id, null, Position.Of(longitude, latitude), place));
    }

    private void ReadLink(string[] words, Place place)
    {
        if (words is not [var id, "(", var from, var to, ")", ..])
        {
            Expected("ID ( SOURCE TARGET ) ...", place);
            return;
        }

        contents.Spans.Add(new Span(id, from, to, null, place));
    }

    private void ReadDemand(string[] words, Place place)
    {
        if (words is not [var id, "(", var from, var to, ")", var unit, var value, .. var hops])
        {
            Expected("ID ( SOURCE TARGET ) UNIT VALUE HOPS", place);
            return;
        }

        var routingUnit = contents.Findings.Number(unit, place, "the routing unit");
        var demandValue = contents.Findings.Number(value, place, "the demand value");
        var amount = routingUnit * demandValue;
        contents.Traffic.Add(new Traffic(id, from, to, amount ?? 0, place, IsMatrixEntry: true));
        if (hops is [not "UNLIMITED", ..])
        {
            hopLimits++;
        }
    }

    private void Expected(string form, Place place) =>
        contents.Findings.Add(place, "MALFORMED_FILE", $"Expected '{form}' in {section}.");
}
