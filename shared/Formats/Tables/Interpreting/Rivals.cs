using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Narrows down the columns whose headings claim the same role.</summary>
internal static partial class Rivals
{
    /// <summary>Those with the best fit, in their order.</summary>
    public static List<T> Best<T>(IEnumerable<T> claims, Func<T, Fit> fitOf) =>
        claims.GroupBy(fitOf).MinBy(equals => equals.Key)?.ToList() ?? [];

    /// <summary>The heading without the words for one direction, such as "A-Z" or "west".</summary>
    public static string WithoutDirection(string heading) => Direction().Replace(heading, " ");

    /// <summary>Whether two columns state the same thing, each for one direction.</summary>
    public static bool AreDirections(Table table, List<int> columns)
    {
        var headings = columns.ConvertAll(column => table.Header[column].Text);
        return headings is [var one, var other]
            && headings.TrueForAll(Direction().IsMatch)
            && Headings.Fold(WithoutDirection(one)) == Headings.Fold(WithoutDirection(other));
    }

    [GeneratedRegex(
        @"(?<!\p{L})([abz] ?(-+>?|>|→|–|_|to)? ?[abz]|east(bound)?|west(bound)?|forward|reverse|return|[tr]x"
            + @"|(up|down)(stream|link))(?!\p{L})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Direction();
}
