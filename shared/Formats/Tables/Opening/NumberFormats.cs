using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Opening;

/// <summary>The words in number formats, which is where a workbook may keep a column's unit.</summary>
internal sealed partial class NumberFormats
{
    private readonly Dictionary<string, string?> known = [];

    /// <summary>"mi" for the format 0.0 "mi". Null if the format adds no words.</summary>
    public string? TextIn(string? format)
    {
        if (format is null)
        {
            return null;
        }

        if (!known.TryGetValue(format, out var text))
        {
            text = LiteralIn(format);
            known[format] = text;
        }

        return text;
    }

    private static string? LiteralIn(string format)
    {
        var forPositives = format.Split(';')[0];

        // Such a format shows 80000 metres as 80 km, so its word is not the unit of what is stored.
        if (DividesByThousand().IsMatch(forPositives))
        {
            return null;
        }

        var pieces = Literal().Matches(forPositives).Select(piece => piece.Groups["text"].Value);
        var text = string.Concat(pieces).Trim();
        return text.Length > 0 ? text : null;
    }

    [GeneratedRegex(
        """
            "(?<text>[^"]*)"|\\(?<text>.)
            """
    )]
    private static partial Regex Literal();

    [GeneratedRegex("[0#],(?![0#])")]
    private static partial Regex DividesByThousand();
}
