using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>The units of length and of traffic, as people write them.</summary>
internal static partial class Units
{
    public static readonly LengthUnit Kilometres = new("km", 1);
    public static readonly LengthUnit Metres = new("m", 0.001);
    public static readonly LengthUnit Miles = new("mi", 1.609344);
    public static readonly LengthUnit Feet = new("ft", 0.0003048);
    public static readonly TrafficUnit Wavelengths = new("wavelengths", null);
    public static readonly TrafficUnit Gigabits = new("gbps", 1);

    private static readonly HashSet<string> WavelengthWords = Headings.Set(
        "wavelengths wavelength lambdas lambda λ λs waves wave channels channel ch wl wls wellenlangen wellenlaengen "
            + "och ochs kanale kanaele canaux canales canali canais longueursdonde longitudesdeonda golflengtes"
    );

    /// <summary>Null unless the word, in small letters and without accents, is a unit of length.</summary>
    public static LengthUnit? OfLength(string word) =>
        word switch
        {
            "km" or "kms" or "kilometres" or "kilometers" or "kilometre" or "kilometer" => Kilometres,
            "kilometros" or "quilometros" or "chilometri" or "км" => Kilometres,
            "m" or "metres" or "meters" or "metre" or "meter" or "mtr" or "mtrs" or "mts" => Metres,
            "metern" or "metros" or "metri" or "м" => Metres,
            "mi" or "mile" or "miles" or "mls" or "meilen" or "millas" => Miles,
            "ft" or "feet" or "foot" => Feet,
            "kft" or "kilofeet" => new("kft", 0.3048),
            "yd" or "yds" or "yard" or "yards" => new("yd", 0.0009144),
            "nmi" or "nautical" or "nauticalmiles" => new("nmi", 1.852),
            "cm" or "centimetres" or "centimeters" => new("cm", 0.00001),
            _ => null,
        };

    public static bool MeansWavelengths(string word) => WavelengthWords.Contains(word);

    /// <summary>Null unless the whole text is a unit of traffic, such as "Mbit/s", "G" or "waves".</summary>
    public static TrafficUnit? OfTraffic(string text)
    {
        var folded = Headings.Fold(text);
        if (MeansWavelengths(folded) || folded is "unit" or "units")
        {
            return Wavelengths;
        }

        var rate = WholeRate().Match(folded);
        return rate.Success ? WithPrefix(rate.Groups["prefix"].Value) : null;
    }

    public static bool IsOfTraffic(string text) => OfTraffic(text) is not null;

    /// <summary>The unit of bit rate in a heading or a title. That of a figure, as in "100 Gbit/s", is none.</summary>
    public static TrafficUnit? RateIn(string text)
    {
        var rate = RateInText().Match(RateWithFigure().Replace(text, " "));
        return rate.Success ? WithPrefix(rate.Groups["prefix"].Value) : null;
    }

    public static bool NamesRate(string text) =>
        text.AsSpan().ContainsAnyInRange('A', 'z') && RateWithFigure().IsMatch(text);

    /// <summary>The Gbit/s of a rate that the text names with its figure, as "No. of 10GE ports" does.</summary>
    public static double? GigabitsIn(string text)
    {
        var rate = RateWithFigure().Match(text);
        var figure = Numeral.Plain(rate.Groups["figure"].Value.Replace(',', '.'));
        return figure * WithPrefix(rate.Groups["prefix"].Value).Gigabits;
    }

    /// <summary>The text without the rates and the units of rate that it names.</summary>
    public static string WithoutRates(string text) => RateInText().Replace(RateWithFigure().Replace(text, " "), " ");

    /// <summary>As a message writes it.</summary>
    public static string Label(TrafficUnit unit) =>
        unit.Name switch
        {
            "bps" => "bit/s",
            "kbps" => "kbit/s",
            "mbps" => "Mbit/s",
            "gbps" => "Gbit/s",
            "tbps" => "Tbit/s",
            _ => unit.Name,
        };

    private static TrafficUnit WithPrefix(string prefix) =>
        prefix.ToLowerInvariant() switch
        {
            ['k', ..] => new("kbps", 1e-6),
            ['m', ..] => new("mbps", 1e-3),
            ['g', ..] => Gigabits,
            ['t', ..] => new("tbps", 1e3),
            _ => new("bps", 1e-9),
        };

    [GeneratedRegex(
        "^((?<prefix>[kmgt]|kilo|mega|giga|tera)?(bps|bit(s|ss|s?sec|s?persec(ond)?)?)"
            + "|(?<prefix>[kmgt])(b|bs|bsec)?|(?<prefix>g)(b?e|igs?|ige))$"
    )]
    private static partial Regex WholeRate();

    /// <summary>A letter alone counts only in brackets or after "in", as in "Capacity (G)".</summary>
    [GeneratedRegex(
        @"(?<!\p{L})((?<prefix>[kmgt]|kilo|mega|giga|tera)(bps|bits?|b(?!\p{L}))(/s(ec)?)?|bps|bits?/s(ec)?"
            + @"|(?<prefix>g)igs?(?!\p{L}))"
            + @"|(?-i:(?<=\p{Ll})(?<prefix>[KMGT])(bps|bits?))|(?<=[(\[]|\bin )(?-i:(?<prefix>[MGT]))(?=[)\]]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RateInText();

    [GeneratedRegex(
        @"(?<![\d.,])(?!(19|20)\d\d )(?<figure>\d{1,6}([.,]\d{1,3})?) ?"
            + @"((?<prefix>[mgt])(bps|bit(/?s)?|b/s|b)|(?<prefix>g)(b?e|ige?)?|(?-i:(?<prefix>T)))(?!\p{L})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RateWithFigure();
}
