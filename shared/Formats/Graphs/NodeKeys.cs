using System.Globalization;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs;

/// <summary>What the edges in JSON call each node: its id, another attribute, or its position in the list.</summary>
internal static class NodeKeys
{
    /// <summary>How many attributes are tried.</summary>
    private const int MostCandidates = 8;

    /// <returns>The key of each node, and what each of the ends means where that is not a key.</returns>
    public static (List<string> Keys, Dictionary<string, string> KeyOfEnd) Match(
        List<JsonItem> nodes,
        HashSet<string> ends,
        FileContents contents
    )
    {
        var ids = IdsOf(nodes, contents.Overruling);
        if (ends.IsSubsetOf(ids))
        {
            return (ids, []);
        }

        var best = (Name: "", Values: ids, Matches: ends.Intersect(ids).Count());
        foreach (var name in CandidatesOf(nodes[0]))
        {
            var values = ValuesOf(nodes, name);
            var matches = ends.Intersect(values).Count();
            if (matches > best.Matches && values.Distinct().Count() == values.Count)
            {
                best = (name, values, matches);
            }
        }

        if (best.Matches < ends.Count && FirstPosition(ends, nodes.Count, best.Matches > 0) is { } first)
        {
            contents.Findings.Note(
                $"Took the ends of the links for positions in the list of {Count(nodes.Count, "node")}, counted "
                    + $"from {first}, as they are not the nodes' ids."
            );
            var positions = Enumerable.Range(first, nodes.Count).Select(position => $"{position}");
            return (ids, positions.Zip(ids).ToDictionary());
        }

        if (best.Name.Length == 0)
        {
            return (ids, []);
        }

        contents.Reading.Add($"nodes known by {Quote(best.Name)}");
        var hasIds = nodes.Exists(node => node.InAnyCase("id").Exists);
        return hasIds ? (ids, best.Values.Zip(ids).ToDictionary()) : (best.Values, []);
    }

    /// <summary>NetworkX writes an id that is a tuple as a list, and D3 puts a whole node in place of its id.</summary>
    public static string? KeyOf(JsonItem id)
    {
        var parts = id.Items.Select(part => part.Text).ToList();
        return parts.Count > 0 ? string.Join(',', parts) : id.Text ?? id["id"].Text ?? id["name"].Text;
    }

    private static List<string> IdsOf(List<JsonItem> nodes, OverruleLog log)
    {
        var chosen = log.Column(TableRole.Sites, ColumnRole.Id);
        if (chosen is null || !nodes.TrueForAll(node => node.InAnyCase(chosen).Exists))
        {
            return ValuesOf(nodes, "id");
        }

        log.Applied(TableRole.Sites, ColumnRole.Id);
        return ValuesOf(nodes, chosen);
    }

    private static List<string> ValuesOf(List<JsonItem> nodes, string name) =>
        [.. nodes.Select((node, index) => KeyOf(node.InAnyCase(name)) ?? node.Text ?? $"{index}")];

    private static IEnumerable<string> CandidatesOf(JsonItem node) =>
        node.Members.Select(member => member.Key).Where(MayIdentify).Take(MostCandidates);

    private static bool MayIdentify(string key) =>
        Headings.Words(key) is [.., "id" or "uid" or "uuid" or "name" or "label" or "key" or "code" or "node"];

    /// <summary>What the first node is numbered, if all the ends can be positions.</summary>
    private static int? FirstPosition(HashSet<string> ends, int nodeCount, bool areSomeKeys)
    {
        var positions = new List<int>();
        foreach (var end in ends)
        {
            if (!int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out var position))
            {
                return null;
            }

            positions.Add(position);
        }

        // Where the ids are numbers too, one stray end is likelier a mistake, unless every position is used.
        if (areSomeKeys && positions.Count < nodeCount)
        {
            return null;
        }

        if (positions.Max() < nodeCount)
        {
            return 0;
        }

        return positions.Min() > 0 && positions.Max() == nodeCount ? 1 : null;
    }
}
