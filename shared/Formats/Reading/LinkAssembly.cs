using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Reading;

/// <summary>Turns spans into duplex links. Parallel fibres stay apart.</summary>
internal static class LinkAssembly
{
    /// <summary>Lengths are rounded to this, to shed the noise of converting their units.</summary>
    private const int KmDecimals = 9;

    /// <param name="file">The network's file.</param>
    /// <param name="book">The sites so far.</param>
    /// <param name="isListed">The sites have a list, so any other name is a mistake.</param>
    public static List<Link> Of(FileContents file, SiteBook book, bool isListed)
    {
        var findings = file.Findings;
        var spans = new List<Span>();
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

            var from = Find(span.From, span.Place);
            var to = Find(span.To, span.Place);
            if (from is not null && to is not null)
            {
                spans.Add(span with { From = from, To = to });
            }
        }

        var loops = spans.RemoveAll(span => span.From == span.To);
        findings.Note(loops, "link", "Dropped {0} from a site to itself.");
        var duplex = OppositeSpans.Merge(spans, file.MayListBothWays, findings);
        var ids = new UniqueIds(duplex.Select(span => (span.Id, span.Place)), "link", findings);
        var links = new List<Link>(duplex.Count);
        var lopsided = 0;
        foreach (var span in duplex)
        {
            var id = span.Id ?? ids.Between(span.From, span.To);
            if (span.Id is null)
            {
                findings.MadeUpIds.Links.Add(id);
            }

            double? km = span.Km is null ? null : Math.Round(span.Km.Value, KmDecimals);
            var directions = DistinctDirections(span);
            lopsided += directions.Count > 1 ? 1 : 0;
            links.Add(
                new Link(id, span.From, span.To, km)
                {
                    RiskGroups = span.RiskGroups,
                    GsnrDb = span.GsnrDb,
                    FiberPairs = span.FiberPairs,
                    Course = span.Course,
                    Spans = directions.MaxBy(FiberSpans.NoiseOf) ?? [],
                }
            );
        }

        findings.OnSignal.Note(lopsided, "link", "Took the spans of the noisier direction for {0}.");
        return links;

        string? Find(string name, Place place)
        {
            if (!file.IsTyped)
            {
                return book.ByKey(name) ?? book.Unknown(name, place);
            }

            if (isListed)
            {
                return book.ByName(name) ?? book.Unknown(name, place);
            }

            return book.ByNameOrNew(name, place);
        }
    }

    /// <summary>The pieces that are stated for each direction, at the link's length. Equal ones come once.</summary>
    private static List<IReadOnlyList<FiberSpan>> DistinctDirections(Span span)
    {
        if (span.Pieces.Count == 0 || span.Km is not { } km)
        {
            return [];
        }

        var forth = FiberSpans.Fitted(span.Pieces, km);
        var back = span.OppositePieces.Count > 0 ? FiberSpans.Fitted(span.OppositePieces, km) : forth;
        var areEqual = forth.Select(StatedSignal.Rounded).SequenceEqual(back.Select(StatedSignal.Rounded));
        return areEqual ? [forth] : [forth, back];
    }
}
