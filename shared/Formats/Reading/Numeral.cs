using System.Globalization;
using System.Text.RegularExpressions;

namespace Lineweave.Formats.Reading;

internal static partial class Numeral
{
    /// <summary>A finite number with a decimal point and no grouping, or null.</summary>
    public static double? Plain(string? text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>An id as it was before a program wrote it as a float, such as 7.0 or 7.000000e+00.</summary>
    public static string AsId(string text)
    {
        var number = Float().IsMatch(text) ? Plain(text) : null;
        return number is { } whole && double.IsInteger(whole)
            ? whole.ToString("F0", CultureInfo.InvariantCulture)
            : text;
    }

    /// <summary>Three zeros may be thousands.</summary>
    [GeneratedRegex(@"^[0-9]{1,9}\.(0|00|0{4,}|[0-9]+e\+0[0-8])$", RegexOptions.IgnoreCase)]
    private static partial Regex Float();
}
