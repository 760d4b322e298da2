using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// Cuts a path into transparent sections. Riding each as far as its line system and the light allow gives the fewest,
/// so this also places the regenerators. Where a path has a <see cref="Flow.Tuning"/>, a change of wavelength cuts it
/// too.
/// </summary>
internal static class Sections
{
    /// <summary>The position just past the last link of the section that starts at <paramref name="start"/>.</summary>
    public static int EndOf(Instance instance, Joins joins, int[] path, int start, ReadOnlySpan<long> tuning = default)
    {
        var transparency = instance.Transparency;
        var section = transparency.OfLink(End.Link(path[start]));
        for (var next = start + 1; next < path.Length; next++)
        {
            section += transparency.OfLink(End.Link(path[next]));
            var staysOnLine = joins.After(path[next - 1]) == path[next];
            var staysInTune = tuning.IsEmpty || tuning[next] == tuning[start];
            if (!staysOnLine || !staysInTune || !transparency.Allows(section))
            {
                return next;
            }
        }

        return path.Length;
    }

    public static int Count(Instance instance, Joins joins, int[] path, ReadOnlySpan<long> tuning = default)
    {
        var count = 0;
        for (var start = 0; start < path.Length; start = EndOf(instance, joins, path, start, tuning))
        {
            count++;
        }

        return count;
    }

    /// <summary>Fills a part of a path with the links of a section that is boarded at an end.</summary>
    public static void Trace(Joins joins, int boarded, Span<int> section)
    {
        var end = boarded;
        for (var position = 0; position < section.Length; position++)
        {
            section[position] = end;
            end = joins.After(end);
        }
    }
}
