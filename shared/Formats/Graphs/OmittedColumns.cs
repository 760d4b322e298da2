using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Graphs;

/// <summary>Applies `--column TABLE.ROLE=none`, which means the same whatever the graph's format.</summary>
internal static class OmittedColumns
{
    public static void Apply(FileContents contents)
    {
        Omit(TableRole.Links, ColumnRole.Id, contents.Spans, span => span with { Id = null });
        Omit(TableRole.Links, ColumnRole.Length, contents.Spans, span => span with { Km = null, Pieces = [] });
        Omit(TableRole.Sites, ColumnRole.Name, contents.Sites, site => site with { Label = null });
        Omit(TableRole.Sites, ColumnRole.Latitude, contents.Sites, site => site with { Position = null });
        Omit(TableRole.Sites, ColumnRole.Longitude, contents.Sites, site => site with { Position = null });

        // Disjoint requests refer to each other by id.
        if (contents.DisjointGroups.Count == 0)
        {
            Omit(TableRole.Demands, ColumnRole.Id, contents.Traffic, entry => entry with { Id = null });
        }

        void Omit<T>(TableRole table, ColumnRole role, List<T> items, Func<T, T> without)
        {
            if (!contents.Overruling.IsNone(table, role))
            {
                return;
            }

            for (var i = 0; i < items.Count; i++)
            {
                items[i] = without(items[i]);
            }

            contents.Overruling.Applied(table, role);
            contents.Reading.Add($"the {UnusedOverrules.Word(role)} of {UnusedOverrules.Word(table)} left out");
        }
    }
}
