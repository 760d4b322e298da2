using System.Globalization;

namespace Lineweave.Formats.Reading;

internal static class Numeral
{
    /// <summary>A finite number with a decimal point and no grouping, or null.</summary>
    public static double? Plain(string? text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
