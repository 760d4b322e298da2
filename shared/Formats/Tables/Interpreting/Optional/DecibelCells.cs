using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>Figures in decibels. They are small, so a point or a comma in one is its decimal mark.</summary>
internal static partial class DecibelCells
{
    /// <summary>Null for what is no such figure.</summary>
    public static double? ValueOf(Cell cell)
    {
        var figure = Unit().Replace(cell.Text, "");
        return Numeral.Plain(figure.Replace(',', '.').Replace('−', '-'));
    }

    [GeneratedRegex(@"\s?db(/km)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
