namespace Lineweave.Formats.Tables.Checking;

/// <summary>Holds the rows of a list of links against each other.</summary>
internal static class LinkChecks
{
    /// <summary>Among fewer links, one that touches no other says nothing.</summary>
    private const int LeastForStrays = 4;

    public static void Run(FileContents contents)
    {
        var spans = contents.Spans.FindAll(span => !span.IsDirected);
        SettleDirections(spans, contents);
        if (contents.Sites.Count > 0)
        {
            return;
        }

        LookalikeSites.Note(spans, contents.Findings);
        if (spans.Count >= LeastForStrays)
        {
            NoteStrays(spans, contents.Findings);
        }
    }

    /// <summary>
    /// Where every row has its opposite, the list gives both directions. But two rows between the only two sites, or
    /// opposite rows in different ducts, or with their own ids and lengths, are as likely two fibres.
    /// </summary>
    private static void SettleDirections(List<Span> spans, FileContents contents)
    {
        var byEnds = spans.ToLookup(span => (From: SiteBook.Fold(span.From), To: SiteBook.Fold(span.To)));
        var forth = byEnds.Where(ends => string.CompareOrdinal(ends.Key.From, ends.Key.To) < 0).ToList();
        var opposed = forth.FindAll(ends => Back(ends).Any());
        var areAllOpposed = byEnds.All(ends => Back(ends).Count() == ends.Count());
        var shareRisks = opposed.TrueForAll(ends =>
            Risks(ends).SetEquals(Risks(Back(ends))) || Risks(ends).Count * Risks(Back(ends)).Count == 0
        );
        var shareLengths = opposed.TrueForAll(ends => Lengths(ends).SequenceEqual(Lengths(Back(ends))));
        var areFibresOfTheirOwn =
            spans.Exists(span => span.Id is not null) && (!shareLengths || spans.Exists(span => span.Km is null));
        if (areAllOpposed && opposed.Count > 1 && shareRisks && !areFibresOfTheirOwn)
        {
            contents.MayListBothWays = true;
            return;
        }

        var alike = areAllOpposed
            ? opposed
            : opposed.FindAll(ends => ends.IntersectBy(Back(ends).Select(span => span.Km), span => span.Km).Any());
        if (alike.Count > 0)
        {
            var first = alike[0].First();
            contents.Findings.Note(
                alike.Count,
                "link",
                $"Kept both rows of {{0}} listed in both directions, such as {Quote(first.From)} to {Quote(first.To)} "
                    + $"({first.Place}), as parallel fibres. A link is duplex: delete a row if there is only one."
            );
        }

        IEnumerable<Span> Back(IGrouping<(string From, string To), Span> ends) => byEnds[(ends.Key.To, ends.Key.From)];
    }

    private static IEnumerable<double?> Lengths(IEnumerable<Span> spans) => spans.Select(span => span.Km).Order();

    private static HashSet<string> Risks(IEnumerable<Span> spans) => [.. spans.SelectMany(span => span.RiskGroups)];

    /// <summary>A row whose names occur nowhere else may be a remark if it has no length, or that of all.</summary>
    private static void NoteStrays(List<Span> spans, Findings findings)
    {
        var uses = spans
            .SelectMany(span => new[] { span.From, span.To })
            .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var totalKm = spans.Sum(span => span.Km);
        var strays = spans.FindAll(span =>
            (span.Km is null || span.Km * 2 == totalKm) && uses[span.From] == 1 && uses[span.To] == 1
        );
        if (strays is [var first, ..])
        {
            findings.Note(
                strays.Count,
                "row",
                $"Made links of {{0}} that may be remarks, with no site in common with the others, such as "
                    + $"{Quote(first.From)} to {Quote(first.To)} ({first.Place}). Start a remark with '# '."
            );
        }
    }
}
