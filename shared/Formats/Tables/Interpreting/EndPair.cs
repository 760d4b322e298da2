namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Two columns whose headings may name the ends of a link or a demand.</summary>
internal sealed record EndPair(int From, int To, EndHeading FromHeading, EndHeading ToHeading)
{
    /// <summary>No real header has more, and each is tried with each.</summary>
    private const int MostEndHeadings = 32;

    /// <summary>The marks that name an end even without their own counterpart, as in "Source" and "To".</summary>
    private static readonly HashSet<string> Unmistakable = Headings.Set(
        "source src from origin start ingress von quelle desde origen "
            + "target destination dest dst to sink end egress nach ziel hasta destino"
    );

    public bool IsCouple => FromHeading.IsAnsweredBy(ToHeading);

    public bool IsBareLetters => FromHeading.IsBareLetter && ToHeading.IsBareLetter;

    /// <param name="header">The row to try.</param>
    /// <param name="readingsOf">What <see cref="EndHeading.Of"/> gives, perhaps remembered.</param>
    public static List<EndPair> In(Row header, Func<string, List<EndHeading>> readingsOf)
    {
        var ends = header
            .Cells.SelectMany((cell, column) => readingsOf(cell.Text).Select(heading => (column, heading)))
            .Take(MostEndHeadings)
            .ToList();
        var pairs =
            from first in ends
            from second in ends
            where first.heading.IsFrom && !second.heading.IsFrom && first.column != second.column
            select new EndPair(first.column, second.column, first.heading, second.heading);
        return [.. pairs.Where(pair => pair.IsPlausible)];
    }

    private bool IsPlausible
    {
        get
        {
            if (IsCouple)
            {
                return !(IsBareLetters && FromHeading.Mark == "1");
            }

            return StandsAlone(FromHeading) && StandsAlone(ToHeading);
        }
    }

    private static bool StandsAlone(EndHeading end) =>
        Unmistakable.Contains(end.Mark) || (end.IsLettered && !end.IsBareLetter && (end.IsFrom || end.Mark != "a"));
}
