using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Reading;

/// <summary>Turns spans into duplex links. Parallel fibres stay apart.</summary>
internal static class LinkAssembly
{
    /// <param name="file">The network's file.</param>
    /// <param name="book">The sites so far.</param>
    /// <param name="isListed">The sites have a list, so any other name is a mistake.</param>
    public static List<Link> Of(FileContents file, SiteBook book, bool isListed)
    {
        var (findings, spans) = (file.Findings, new List<Span>());
        foreach (var span in file.Spans)
        {
            if (span.Km is < 0 or > SizeLimits.Km)
            {
                findings.Add(
                    span.Place,
                    "OUT_OF_RANGE",
                    $"The length is {span.Km} km; expected 0 to {SizeLimits.Km:N0}."
                );
            }

            if ((Find(span.From, span.Place), Find(span.To, span.Place)) is ({ } from, { } to))
            {
                spans.Add(span with { From = from, To = to });
            }
        }

        findings.Note(spans.RemoveAll(span => span.From == span.To), "link", "Dropped {0} from a site to itself.");
        var duplex = PairUp(spans, findings);
        var ids = new UniqueIds(duplex.Select(span => (span.Id, span.Place)), "link", findings);
        return duplex.ConvertAll(span => new Link(
            span.Id ?? ids.Between(span.From, span.To),
            span.From,
            span.To,
            span.Km is { } km ? Math.Round(km, 9) : null
        ));

        string? Find(string name, Place place) =>
            !file.IsTyped ? book.ByKey(name) ?? book.Unknown(name, place)
            : isListed ? book.ByName(name) ?? book.Unknown(name, place)
            : book.ByNameOrNew(name, place);
    }

    /// <summary>Pairs each directed span with an opposite one, in order of length, and keeps the greater length.</summary>
    private static List<Span> PairUp(List<Span> spans, Findings findings)
    {
        var byDirection = Enumerable
            .Range(0, spans.Count)
            .Where(i => spans[i].IsDirected)
            .OrderBy(i => spans[i].Km)
            .ToLookup(i => (spans[i].From, spans[i].To));
        var (paired, pairs, unequal) = (new List<Span?>(spans), 0, 0);
        foreach (
            var forth in byDirection.Where(direction => string.CompareOrdinal(direction.Key.From, direction.Key.To) < 0)
        )
        {
            foreach (var (one, other) in forth.Zip(byDirection[(forth.Key.To, forth.Key.From)]))
            {
                var (first, lengths) = (Math.Min(one, other), new[] { spans[one].Km, spans[other].Km });
                (paired[first], paired[Math.Max(one, other)]) = (spans[first] with { Km = lengths.Max() }, null);
                (pairs, unequal) = (pairs + 1, unequal + (lengths.Max() - lengths.Min() > 0.001 ? 1 : 0));
            }
        }

        findings.Note(pairs, "pair", "Merged {0} of opposite fibres, each into one link.");
        findings.Note(unequal, "link", "Took the longer direction for {0}.");
        findings.Note(
            spans.Count(span => span.IsDirected) - (2 * pairs),
            "fibre",
            "Took {0} with no opposite as duplex."
        );
        return [.. paired.OfType<Span>()];
    }
}
