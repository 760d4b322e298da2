using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>What a heading such as "From", "Node Z" or "A End Site" says.</summary>
/// <param name="IsFrom">It is the first of the two ends.</param>
/// <param name="Mark">The word that tells the ends apart, such as "from" or "z".</param>
/// <param name="Noun">The other words, folded, such as "endsite".</param>
internal sealed partial record EndHeading(bool IsFrom, string Mark, string Noun)
{
    private const string Nouns =
        "(node|site|side|end|endpoint|point|name|id|code|clli|pop|roadm|office|station|hub|exchange"
        + "|knoten|standort|seite|punkt|noeud|extremite|nodo|sitio|extremo|ponta|sito|knooppunt|locatie|de|d"
        + "|city|town|location|loc|place|ort|stadt|ville|ciudad|cidade|citta"
        + "|termination|device|equipment|ne|facility|building)";

    /// <summary>Each first mark with the marks that answer it. The earlier are preferred.</summary>
    private static readonly (string From, string[] To)[] Couples =
    [
        ("source", ["target", "destination", "dest", "sink", "cible"]),
        ("src", ["dst", "dest", "tgt", "trg"]),
        ("from", ["to"]),
        ("origin", ["destination", "dest"]),
        ("orig", ["dest", "term"]),
        ("originating", ["terminating"]),
        ("start", ["end", "finish", "stop", "ziel", "ende", "eind"]),
        ("begin", ["end", "eind"]),
        ("ingress", ["egress"]),
        ("a", ["z", "b"]),
        ("1", ["2"]),
        ("u", ["v"]),
        ("near", ["far"]),
        ("local", ["remote"]),
        ("head", ["tail"]),
        ("von", ["nach", "bis", "zu"]),
        ("quelle", ["ziel", "senke"]),
        ("anfang", ["ende"]),
        ("desde", ["hasta", "hacia"]),
        ("origen", ["destino"]),
        ("origem", ["destino"]),
        ("origine", ["destination", "destinazione", "extremite"]),
        ("depart", ["arrivee"]),
        ("de", ["vers", "para", "a"]),
        ("da", ["a"]),
        ("partenza", ["arrivo"]),
        ("van", ["naar", "tot"]),
        ("fran", ["till"]),
        ("fra", ["til"]),
        ("od", ["do"]),
        ("откуда", ["куда"]),
    ];

    private static readonly string[] FromMarks = [.. Couples.Select(couple => couple.From)];
    private static readonly string[] ToMarks = [.. Couples.SelectMany(couple => couple.To).Distinct()];

    /// <summary>A letter or a digit alone, which may as well be the name of a site.</summary>
    public bool IsBareLetter => Noun == "" && Mark.Length == 1;

    /// <summary>As "Node A" or "Site 2", which may also be the name of a site.</summary>
    public bool IsLettered => Mark.Length == 1;

    public int Preference => Array.IndexOf(FromMarks, Mark);

    /// <summary>A town is less than a site, and a site's equipment is more.</summary>
    public Fit Fit
    {
        get
        {
            if (Equipment().IsMatch(Noun) || IsBareLetter)
            {
                return Fit.Loose;
            }

            var mayBeTime = Noun == "" && Mark is "start" or "begin" or "anfang";
            return mayBeTime || Town().IsMatch(Noun) ? Fit.Qualified : Fit.Plain;
        }
    }

    /// <summary>Each way to read the heading as an end: "A End" may be the end A, or the last end of some A.</summary>
    public static List<EndHeading> Of(string heading)
    {
        var folded = Headings.Fold(heading.Replace("œ", "oe", StringComparison.OrdinalIgnoreCase));

        // This spares the ids and the figures of a large table the search.
        if (folded.Count(char.IsAsciiDigit) > 1)
        {
            return [];
        }

        return [.. With(folded, FromMarks, isFrom: true), .. With(folded, ToMarks, isFrom: false)];
    }

    /// <summary>Whether the text only says what kind of place a column holds, as "Site name" does.</summary>
    public static bool IsNoun(string text) => text.Length > 0 && OnlyNouns().IsMatch(Headings.Fold(text));

    /// <summary>Whether the two are worded as a couple, such as "Source" and "Target".</summary>
    public bool IsAnsweredBy(EndHeading to) => Noun == to.Noun && Couples[Preference].To.Contains(to.Mark);

    private static IEnumerable<EndHeading> With(string folded, string[] marks, bool isFrom)
    {
        foreach (var mark in marks)
        {
            var at = folded.IndexOf(mark, StringComparison.Ordinal);
            while (at >= 0)
            {
                var before = folded[..at];
                var after = folded[(at + mark.Length)..];
                if (OnlyNouns().IsMatch(before) && OnlyNouns().IsMatch(after))
                {
                    yield return new EndHeading(isFrom, mark, before + after);
                    break;
                }

                at = folded.IndexOf(mark, at + 1, StringComparison.Ordinal);
            }
        }
    }

    [GeneratedRegex($"^{Nouns}{{0,3}}$")]
    private static partial Regex OnlyNouns();

    [GeneratedRegex("city|town|loc|place|^ort|stadt|ville|ciudad|cidade|citta")]
    private static partial Regex Town();

    [GeneratedRegex("termination|device|equipment|^ne|facility|building")]
    private static partial Regex Equipment();
}
