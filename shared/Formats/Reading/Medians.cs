namespace Lineweave.Formats.Reading;

internal static class Medians
{
    /// <summary>The middle value, or the lower of two. Not a number if there are none.</summary>
    public static double Of(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted.Count == 0 ? double.NaN : sorted[(sorted.Count - 1) / 2];
    }
}
