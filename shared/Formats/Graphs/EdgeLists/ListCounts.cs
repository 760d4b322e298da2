using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>The counts of sites and links above an edge list, which show whether it is whole.</summary>
internal static class ListCounts
{
    /// <summary>In a list of two columns, the counts look like a link. They are counts if they fit the rest.</summary>
    public static void TakeFromFirstRow(BareRows list, Findings findings)
    {
        if (list is not { Width: 2, Counts: [], Rows: [var first, _, _, ..] })
        {
            return;
        }

        var rest = list.Rows[1..];
        var sites = rest.SelectMany(row => row.Cells).ToHashSet();
        if (
            ImpliedSites.NumberOf(first[0].Text) is not { } siteCount
            || ImpliedSites.NumberOf(first[1].Text) is not { } linkCount
        )
        {
            return;
        }

        var fitsLinks = linkCount == rest.Count || (2 * linkCount == rest.Count && !sites.Contains(first[1]));
        if (siteCount != sites.Count || !fitsLinks)
        {
            var mayBeStale = siteCount >= sites.Count && linkCount >= siteCount && !sites.Contains(first[1]);
            if (mayBeStale)
            {
                findings.Note(
                    $"Took line {first.Place.Line} for a link. If it counts the sites and links, it does not fit the "
                        + $"{Count(sites.Count, "site")} and {Count(rest.Count, "link")} below it."
                );
            }

            return;
        }

        list.Counts.AddRange(siteCount, linkCount);
        list.Rows.RemoveAt(0);
        findings.Note(
            $"Took line {first.Place.Line} for the counts of sites and links, which it fits. If it is a link, "
                + "add the header 'From To'."
        );
    }

    /// <param name="counts">Of sites and links in either order, or of one of the two.</param>
    /// <param name="contents">With its links, and the sites that they name.</param>
    public static void Check(List<long> counts, FileContents contents)
    {
        var sites = contents.Sites.Count;
        var links = contents.Spans.Count;
        long? declaredSites = counts switch
        {
            [] => sites,
            [var only] when only == sites || FitsLinks(only) => sites,
            [var only] => only,
            [var first, var second] when FitsLinks(second) && first >= sites => first,
            [var first, var second] when FitsLinks(first) && second == sites => second,
            _ => null,
        };
        if (declaredSites is not { } declared || declared < sites || declared > Math.Max(sites, SizeLimits.Nodes))
        {
            throw contents.Place.Malformed(
                $"The counts above the list are {string.Join(" and ", counts)}, but it has {Count(sites, "site")} and "
                    + $"{Count(links, "link")}. Is it cut short? If not, mend or remove the counts."
            );
        }

        if (counts.Count > 0)
        {
            contents.Reading.Add("counts of sites or links above the list");
        }

        contents.Findings.Note(
            (int)declared - sites,
            "site",
            "Left out {0} that the count above the list includes, but no link names. Is the list cut short?"
        );

        // The list may have a row for each direction of what is counted once.
        bool FitsLinks(long count) =>
            count == links || (2 * count == links && OppositeSpans.ListsAllBothWays(contents.Spans));
    }
}
