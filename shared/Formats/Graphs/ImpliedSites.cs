using System.Globalization;

namespace Lineweave.Formats.Graphs;

/// <summary>The sites of a file that lists only links.</summary>
internal static class ImpliedSites
{
    /// <summary>Numbered sites come in the order of their numbers, which a matrix without headers relies on.</summary>
    public static void Add(FileContents contents)
    {
        var ends = contents.Spans.SelectMany(EndsOf);
        var sites = ends.DistinctBy(site => contents.IsTyped ? SiteBook.Fold(site.Key) : site.Key).ToList();
        var areNumbered = sites.TrueForAll(site => NumberOf(site.Key) is not null);
        contents.Sites.AddRange(areNumbered ? sites.OrderBy(site => NumberOf(site.Key)) : sites);
    }

    public static long? NumberOf(string key) =>
        long.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static IEnumerable<Site> EndsOf(Span span) =>
        [new Site(span.From, null, null, span.Place), new Site(span.To, null, null, span.Place)];
}
