using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// Cuts a path into transparent sections. Riding each as far as its line system and the reach allow gives the
/// fewest, so this also places the regenerators.
/// </summary>
internal static class Sections
{
    /// <summary>The position just past the last link of the section that starts at <paramref name="start"/>.</summary>
    public static int EndOf(Instance instance, Joins joins, int[] path, int start)
    {
        var km = instance.Network.Km(End.Link(path[start]));
        var next = start + 1;
        while (
            next < path.Length
            && joins.After(path[next - 1]) == path[next]
            && (km += instance.Network.Km(End.Link(path[next]))) <= instance.Transparency.LongestKm
        )
        {
            next++;
        }

        return next;
    }

    public static int Count(Instance instance, Joins joins, int[] path)
    {
        var count = 0;
        for (var start = 0; start < path.Length; start = EndOf(instance, joins, path, start))
        {
            count++;
        }

        return count;
    }
}
