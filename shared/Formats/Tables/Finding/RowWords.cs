namespace Lineweave.Formats.Tables.Finding;

/// <summary>The words that mark a row as something other than an entry.</summary>
internal static class RowWords
{
    private static readonly HashSet<string> Sums = Headings.Set(
        "total totals sum subtotal subtotals grandtotal overall σ summe gesamt insgesamt gesamtsumme zwischensumme "
            + "gesamtlange gesamtergebnis somme suma soma somma totale totaal totalt razem итого всего"
    );

    private static readonly HashSet<string> Statistics = Headings.Set(
        "average avg mean median max maximum min minimum longest shortest count number durchschnitt moyenne promedio"
    );

    /// <summary>As in "Total route km" or "Sum of all links".</summary>
    private static readonly HashSet<string> Fillers = Headings.Set(
        "grand sub sous of all the in out route routes fibre fiber link links span spans network length distance km "
            + "miles demand demands traffic units wavelengths sites row column general gbps mbps gbit mbit s"
    );

    private static readonly HashSet<string> Labels = Headings.Set(
        "note notes nb comment comments remark remarks legend key source sources author owner contact approver "
            + "reviewer prepared checked approved reviewed signed signature date dated revision rev version issue "
            + "issued updated lastupdated lastupdate lastmodified status project document confidential page printed "
            + "stand datum bearbeiter erstellt gepruft freigegeben hinweis anmerkung quelle auteur remarque fecha autor"
    );

    private static readonly HashSet<string> RemarkHeadings = Headings.Set(
        "note notes comment comments remark remarks description bemerkung kommentar commentaire"
    );

    public static bool HeadsRemarks(string heading) => RemarkHeadings.Contains(Headings.Fold(heading));

    /// <summary>It says "total" and no more, but for words such as "route km".</summary>
    public static bool IsTotal(string text) => IsOnly(Sums, Headings.Words(text));

    /// <summary>As "Total North" does, and also a site called "Total Tower".</summary>
    public static bool MentionsTotal(string text) => Headings.Words(text).Any(Sums.Contains);

    public static bool IsStatistic(string text) => IsOnly(Statistics, Headings.Words(text));

    /// <summary>The start of a sign-off or a footnote, such as "Checked by" or "Revision:".</summary>
    public static bool IsLabel(string text)
    {
        var words = Headings.Words(text);
        var namesPerson = words is [_, .., "by" or "von" or "par" or "por"];
        return text.EndsWith(':')
            || text.StartsWith("# ", StringComparison.Ordinal)
            || namesPerson
            || Labels.Contains(string.Concat(words));
    }

    /// <summary>More words than a name has.</summary>
    public static bool IsProse(string text)
    {
        const int WordsInLongName = 5;
        var words = text.Count(letter => letter == ' ') + 1;
        var isSentence = words > 2 && (text.EndsWith('.') || text.Contains(": ", StringComparison.Ordinal));
        return isSentence || words > WordsInLongName || text is ['*' or '#', ' ', ..];
    }

    /// <summary>What stands for a site without naming one. "NA" may be a site's code.</summary>
    public static bool IsNoName(Cell cell) =>
        (cell.IsBlankOrDash && cell.Text != "NA") || cell.Text is "\"" or "〃" or "ditto" or "Ditto";

    private static bool IsOnly(HashSet<string> vocabulary, string[] words) =>
        words.Any(vocabulary.Contains) && words.All(word => vocabulary.Contains(word) || Fillers.Contains(word));
}
