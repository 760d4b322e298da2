namespace Lineweave.Reports.Map;

/// <summary>A colour for each line system, all dark enough to carry white text.</summary>
internal static class Palette
{
    /// <summary>For a link that no line system takes.</summary>
    public const string Dark = "#c3cad5";

    /// <summary>A channel to this power is about the light that a screen gives for it.</summary>
    private const double Gamma = 2.2;

    /// <summary>White text on a lighter colour would be hard to read.</summary>
    private const double MostLuminance = 0.18;

    // How much each channel adds to the luminance, as sRGB defines it.
    private const double RedWeight = 0.2126;
    private const double GreenWeight = 0.7152;
    private const double BlueWeight = 0.0722;

    // Steps of irrational size never come back to a colour, and keep neighbours in the list far apart.
    // These are the fractional parts of the golden ratio and of the roots of 2 and 3.
    private const double HueStep = 0.618034;
    private const double LightnessStep = 0.414214;
    private const double SaturationStep = 0.732051;

    // The steps stay among dark, strong colours.
    private const double LeastLightness = 0.3;
    private const double LightnessRange = 0.17;
    private const double LeastSaturation = 0.55;
    private const double SaturationRange = 0.4;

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

        var hue = line * HueStep % 1;
        var lightness = LeastLightness + (LightnessRange * (line * LightnessStep % 1));
        var saturation = LeastSaturation + (SaturationRange * (line * SaturationStep % 1));
        var red = Channel(hourOffset: 0);
        var green = Channel(hourOffset: 8);
        var blue = Channel(hourOffset: 4);

        // Greens and yellows look far lighter than blues, so they are dimmed.
        var luminance =
            (RedWeight * Math.Pow(red, Gamma))
            + (GreenWeight * Math.Pow(green, Gamma))
            + (BlueWeight * Math.Pow(blue, Gamma));
        var dimming = Math.Min(1, Math.Pow(MostLuminance / luminance, 1 / Gamma));
        return $"#{Dimmed(red):x2}{Dimmed(green):x2}{Dimmed(blue):x2}";

        // From HSL to RGB. With the hues as a clock face, a channel is full near 12 and fades around 3 and 9.
        double Channel(int hourOffset)
        {
            var hour = (hourOffset + (12 * hue)) % 12;
            var fading = Math.Clamp(Math.Min(hour - 3, 9 - hour), -1, 1);
            return lightness * (1 - (saturation * fading));
        }

        int Dimmed(double channel) => (int)(byte.MaxValue * channel * dimming);
    }
}
