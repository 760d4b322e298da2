namespace Lineweave.Reports.Map;

/// <summary>A colour for each line system, all dark enough to carry white text.</summary>
internal static class Palette
{
    private const double Gamma = 2.2;
    private const double MostLuminance = 0.18;

    private static readonly string[] First =
    [
        "#1565c0",
        "#d32f2f",
        "#1b873b",
        "#c75b00",
        "#7b2fbf",
        "#00838f",
        "#c2268f",
        "#7a5230",
        "#788000",
        "#1f2a6b",
        "#8e1237",
        "#52657a",
    ];

    public static string ColourOf(int line)
    {
        if (line < First.Length)
        {
            return First[line];
        }

        // Steps of irrational size never come back to a colour, and keep neighbours in the list far apart.
        var (hue, lightness, saturation) = (
            line * 0.618034 % 1,
            0.3 + (0.17 * (line * 0.414214 % 1)),
            0.55 + (0.4 * (line * 0.732051 % 1))
        );
        double[] channels = [Channel(0), Channel(8), Channel(4)];

        // Greens and yellows look far lighter than blues, so they are dimmed.
        var luminance = channels
            .Zip([0.2126, 0.7152, 0.0722], (channel, weight) => weight * Math.Pow(channel, Gamma))
            .Sum();
        var dimming = Math.Min(1, Math.Pow(MostLuminance / luminance, 1 / Gamma));
        return $"#{string.Concat(channels.Select(channel => $"{(int)(255 * channel * dimming):x2}"))}";

        double Channel(int offset) =>
            (offset + (12 * hue)) % 12 is var k
                ? lightness * (1 - (saturation * Math.Clamp(Math.Min(k - 3, 9 - k), -1, 1)))
                : 0;
    }
}
