namespace Lineweave.Formats.Reading;

/// <summary>Decides when two spans between the same sites are the directions of one link, and merges those.</summary>
internal static class OppositeSpans
{
    /// <summary>Opposite fibres that differ by no more than a metre get no note.</summary>
    private const double SameLengthKm = 0.001;

    /// <param name="spans">None runs from a site to itself.</param>
    /// <param name="mayListBothWays">See <see cref="FileContents.MayListBothWays"/>.</param>
    /// <param name="findings">For the notes.</param>
    public static List<Span> Merge(List<Span> spans, bool mayListBothWays, Findings findings)
    {
        var isOpen = mayListBothWays && !spans.Exists(span => span.IsDirected);
        if (!isOpen)
        {
            return PairUp(spans, "Merged {0} of opposite fibres, each into one link.", findings);
        }

        var pairs = PairCount(spans);
        if (2 * pairs < spans.Count)
        {
            findings.Note(
                pairs,
                "pair",
                "Kept {0} of opposite links as parallel fibres, since other links are listed only one way."
            );
            return spans;
        }

        // A to B and B to A, and nothing else, is also how a ring of two sites is written.
        if (pairs == 1)
        {
            findings.Note(pairs, "pair", "Kept {0} of opposite links as parallel fibres: a ring of two sites.");
            return spans;
        }

        var directed = spans.ConvertAll(span => span with { IsDirected = true });
        return PairUp(
            directed,
            "Merged {0} of opposite fibres, each into one link, since every link is listed in both directions.",
            findings
        );
    }

    /// <summary>Whether each span between two sites has an opposite of its own.</summary>
    public static bool ListsAllBothWays(IReadOnlyList<Span> spans) =>
        2 * PairCount(spans) == spans.Count(span => span.From != span.To);

    private static int PairCount(IReadOnlyList<Span> spans)
    {
        var counts = spans.CountBy(span => (span.From, span.To)).ToDictionary();
        return counts
            .Keys.Where(IsForth)
            .Sum(ends => Math.Min(counts[ends], counts.GetValueOrDefault((ends.To, ends.From))));
    }

    /// <summary>Two sites are handled once, from the one that sorts first.</summary>
    private static bool IsForth((string From, string To) ends) => string.CompareOrdinal(ends.From, ends.To) < 0;

    /// <summary>Pairs each directed span with the opposite that it names, or else in order of length.</summary>
    private static List<Span> PairUp(List<Span> spans, string noteOnPairs, Findings findings)
    {
        var directed = Enumerable.Range(0, spans.Count).Where(i => spans[i].IsDirected).ToList();
        var keyed = directed.Where(i => spans[i].PairKey is not null).GroupBy(i => spans[i].PairKey);
        var pairs = keyed.SelectMany(group => PairsAmong(group, spans)).ToList();
        var taken = pairs.SelectMany(pair => new[] { pair.Earlier, pair.Later });
        pairs.AddRange(PairsAmong([.. directed.Except(taken)], spans));

        var merged = new List<Span?>(spans);
        foreach (var (earlier, later) in pairs)
        {
            merged[earlier] = Duplex(spans[earlier], spans[later]);
            merged[later] = null;
        }

        var unequal = pairs.Count(pair => AreUnequal(spans[pair.Earlier].Km, spans[pair.Later].Km));
        findings.Note(pairs.Count, "pair", noteOnPairs);
        findings.Note(unequal, "link", "Took the longer direction for {0}.");
        findings.Note(directed.Count - (2 * pairs.Count), "fibre", "Took {0} with no opposite as duplex.");
        return [.. merged.OfType<Span>()];
    }

    private static IEnumerable<(int Earlier, int Later)> PairsAmong(IEnumerable<int> indices, List<Span> spans)
    {
        var byDirection = indices.OrderBy(i => spans[i].Km).ToLookup(i => (spans[i].From, spans[i].To));
        foreach (var forth in byDirection.Where(direction => IsForth(direction.Key)))
        {
            var back = byDirection[(forth.Key.To, forth.Key.From)];
            foreach (var (one, other) in forth.Zip(back))
            {
                yield return (Math.Min(one, other), Math.Max(one, other));
            }
        }
    }

    private static bool AreUnequal(double? one, double? other) =>
        one is not null && other is not null && Math.Abs(one.Value - other.Value) > SameLengthKm;

    /// <summary>It runs as <paramref name="forth"/> does, and has the worse of each figure that both state.</summary>
    private static Span Duplex(Span forth, Span back)
    {
        double?[] lengths = [forth.Km, back.Km];
        double?[] gsnrs = [forth.GsnrDb, back.GsnrDb];
        int?[] fiberPairs = [forth.FiberPairs, back.FiberPairs];
        return forth with
        {
            Km = lengths.Max(),
            GsnrDb = gsnrs.Min(),
            FiberPairs = fiberPairs.Min(),
            RiskGroups = [.. forth.RiskGroups.Union(back.RiskGroups)],
            Course = forth.Course.Count > 0 ? forth.Course : [.. back.Course.Reverse()],
            OppositePieces = [.. back.Pieces.Reverse()],
        };
    }
}
