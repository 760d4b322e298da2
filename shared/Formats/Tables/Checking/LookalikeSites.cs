namespace Lineweave.Formats.Tables.Checking;

/// <summary>Where only links name the sites, a slip of the pen makes a new one. This notes the likely slips.</summary>
internal static class LookalikeSites
{
    /// <summary>Shorter names are often one letter apart by chance, as Bern and Born are.</summary>
    private const int ShortestMisspelt = 6;

    private const int LongestMisspelt = 30;

    public static void Note(List<Span> spans, Findings findings)
    {
        var ends = spans.SelectMany(span => new[] { span.From, span.To });
        var spellings = ends.Where(name => !name.Any(char.IsDigit))
            .GroupBy(SiteBook.Fold)
            .Select(uses => new SiteName(uses.First(), Headings.Fold(uses.First()), uses.Count()))
            .Where(spelling => spelling.Letters.Length > 1)
            .ToList();
        var pairs = Repunctuated(spellings).Concat(Misspelt(spellings)).Distinct().ToList();
        if (pairs is [var (rare, usual), ..])
        {
            findings.Note(
                pairs.Count,
                "site",
                $"Kept {{0}} apart from another with nearly its name, such as {Quote(rare.Name)} and "
                    + $"{Quote(usual.Name)}. If they are one site, write them alike."
            );
        }
    }

    /// <summary>Names that differ only in accents and punctuation.</summary>
    private static IEnumerable<(SiteName Rare, SiteName Usual)> Repunctuated(List<SiteName> spellings)
    {
        foreach (var alike in spellings.GroupBy(spelling => spelling.Letters))
        {
            var usual = alike.MaxBy(spelling => spelling.Uses)!;
            foreach (var rare in alike.Where(spelling => spelling != usual))
            {
                yield return (rare, usual);
            }
        }
    }

    /// <summary>A word that is used once, and is a letter away from one that is used more often.</summary>
    private static IEnumerable<(SiteName Rare, SiteName Usual)> Misspelt(List<SiteName> spellings)
    {
        var words = spellings.FindAll(spelling =>
            spelling.Letters.Length is >= ShortestMisspelt and <= LongestMisspelt && spelling.Name.All(char.IsLetter)
        );
        var usualByStub = words
            .Where(word => word.Uses > 1)
            .SelectMany(word => Stubs(word.Letters), (word, stub) => (word, stub))
            .ToLookup(entry => entry.stub, entry => entry.word);
        foreach (var rare in words.Where(word => word.Uses == 1))
        {
            var near = Stubs(rare.Letters).SelectMany(stub => usualByStub[stub]);
            if (near.FirstOrDefault() is { } usual)
            {
                yield return (rare, usual);
            }
        }
    }

    /// <summary>The word, and what is left without any one letter. The last stays: it may number the sites.</summary>
    private static IEnumerable<string> Stubs(string word) =>
        Enumerable.Range(0, word.Length - 1).Select(position => word.Remove(position, 1)).Prepend(word);

    /// <summary>A site's name as first written, the same folded, and how many link ends have it.</summary>
    private sealed record SiteName(string Name, string Letters, int Uses);
}
