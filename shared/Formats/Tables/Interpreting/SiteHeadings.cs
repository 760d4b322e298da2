using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>The headings over the names and codes of sites.</summary>
internal static partial class SiteHeadings
{
    /// <summary>In order of preference. Any other heading of a name comes after these.</summary>
    private static readonly string[] Usual =
    [
        .. "id siteid nodeid site node sitename nodename name city label location pop code".Split(' '),
    ];

    public static bool IsName(string heading) => Name().IsMatch(Headings.Fold(heading));

    /// <summary>The columns that may name the sites, the likeliest first.</summary>
    public static IEnumerable<int> Columns(Row header) =>
        Enumerable
            .Range(0, header.Cells.Length)
            .Where(column => IsName(header[column].Text))
            .OrderBy(column => Preference(header[column].Text));

    private static int Preference(string heading) =>
        Array.IndexOf(Usual, Headings.Fold(heading)) is >= 0 and var index ? index : Usual.Length;

    [GeneratedRegex(
        "^(?=.)(nom(bre|e)?(du|de|del|dela|do)?|codi?g?[eo](du|de|del|do)?|short|full)?"
            + "(sites?|nodes?|city|town|location|place|pop|office|station|exchange|facility|hub|roadm|clli|standort"
            + "|knoten|ort|stadt|noeud|nœud|ville|sitio|nodo|ciudad|emplazamiento|cidade|sito|citta|locatie|plaats)?"
            + "(s?name|naam|id|code|label|ref|clli|abbreviation|abbr|acronym|alias|kurzel|bezeichnung)?$"
    )]
    private static partial Regex Name();
}
