using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs;

/// <summary>The keys under which an edge in JSON names its two nodes.</summary>
internal sealed record EdgeEnds(string From, string To)
{
    /// <summary>In order of preference.</summary>
    private static readonly (string[] From, string[] To)[] Customs =
    [
        (["source", "src", "from", "origin"], ["target", "destination", "dest", "dst", "tgt", "to", "sink"]),
        (["start"], ["end"]),
        (["u"], ["v"]),
        (["a"], ["z", "b"]),
        (["1"], ["2"]),
    ];

    public static bool AreIn(JsonItem edge) => Usual([.. edge.Members.Select(member => member.Key)]) is not null;

    /// <summary>Null if the edge has no such keys.</summary>
    public static EdgeEnds? Of(JsonItem edge, OverruleLog log)
    {
        var keys = edge.Members.Select(member => member.Key).ToList();
        var usual = Usual(keys);
        var from = Chosen(ColumnRole.From) ?? usual?.From;
        var to = Chosen(ColumnRole.To) ?? usual?.To;
        return from is null || to is null ? null : new EdgeEnds(from, to);

        string? Chosen(ColumnRole role)
        {
            var name = log.Column(TableRole.Links, role);
            var key = keys.Find(key => key.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (key is not null)
            {
                log.Applied(TableRole.Links, role);
            }

            return key;
        }
    }

    private static EdgeEnds? Usual(List<string> keys)
    {
        var keysByMark = keys.ToLookup(MarkOf);
        foreach (var (fromMarks, toMarks) in Customs)
        {
            var from = fromMarks.SelectMany(mark => keysByMark[mark]).MinBy(IsCompound);
            var to = toMarks.SelectMany(mark => keysByMark[mark]).MinBy(IsCompound);
            if (from is not null && to is not null)
            {
                return new EdgeEnds(from, to);
            }
        }

        return null;
    }

    /// <summary>The word that tells the ends apart, such as "src" in "src_node_id".</summary>
    private static string MarkOf(string key)
    {
        var words = Headings.Words(key).Where(word => word is not ("node" or "site" or "id" or "name")).ToList();
        return words is [var mark, "end"] ? mark : string.Join(' ', words);
    }

    /// <summary>A plain "source" comes before a "source_name" beside it.</summary>
    private static bool IsCompound(string key) => Headings.Words(key).Length > 1;
}
