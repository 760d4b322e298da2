using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>What the name of a sheet, or the title over a table, says that it holds.</summary>
internal static class TableNames
{
    /// <summary>A title of more words is a sentence.</summary>
    private const int MostTitleWords = 6;

    // The first words of each are the usual names, in order of preference. Those after the bar count for less.
    private static readonly Dictionary<TableRole, (string[] Usual, HashSet<string> All)> Vocabulary = new()
    {
        [TableRole.Links] = Parted(
            "links link fibres fibers fibre fiber spans edges topology network | cables segments sections distances "
                + "lengths adjacency strecken fasern kanten kabel liens liaisons troncons enlaces tramos tratte"
        ),
        [TableRole.Sites] = Parted(
            "nodes node sites site cities locations | pops offices stations standorte knoten noeuds sitios nodos siti"
        ),
        [TableRole.Demands] = Parted(
            "demands demand service services traffic requests matrix trafficmatrix demandmatrix | circuits orders "
                + "wavelengths lightpaths forecast bedarf bedarfe verkehr verkehrsmatrix dienste demandes trafic "
                + "demandas trafico servicios traffico"
        ),
    };

    /// <summary>The place of a usual name in the order of preference, or null for any other name.</summary>
    public static int? Preference(string name, TableRole kind) =>
        Array.IndexOf(Vocabulary[kind].Usual, Headings.Fold(name)) is >= 0 and var index ? index : null;

    /// <summary>The kind whose usual name it is, if any.</summary>
    public static TableRole? UsualKind(string name) =>
        Vocabulary.Keys.Where(kind => Preference(name, kind) is not null).Cast<TableRole?>().FirstOrDefault();

    /// <summary>Null if its words speak of no kind, or of several.</summary>
    public static TableRole? KindIn(string name)
    {
        // These stand in titles of every kind, as in "Network traffic" or "Distance matrix".
        var words = Headings
            .Words(name)
            .Where(word => word is not ("network" or "matrix" or "site" or "node"))
            .ToList();
        var kinds = Vocabulary.Keys.Where(kind => words.Exists(Vocabulary[kind].All.Contains)).ToList();
        return kinds is [var only] && words.Count <= MostTitleWords ? only : null;
    }

    /// <summary>A sheet of instructions, whose examples are not the planner's data.</summary>
    public static bool IsGuide(Sheet sheet) =>
        Headings.Fold(sheet.Name) is "readme" or "help" or "instructions" or "howto" or "anleitung" or "lisezmoi";

    private static (string[] Usual, HashSet<string> All) Parted(string words) =>
        (words[..words.IndexOf(" |", StringComparison.Ordinal)].Split(' '), Headings.Set(words));
}
