using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>What a heading such as "Route length (mi)" says. The unit is null if it names none.</summary>
internal sealed record LengthHeading(Fit Fit, LengthUnit? Unit)
{
    private static readonly HashSet<string> Lengths = Headings.Set(
        "length lengths distance distances dist len lgth mileage footage kilometrage lange laenge langen entfernung "
            + "entfernungen distanz longueur longueurs distancia distancias comprimento extensao lunghezza distanza "
            + "lengte afstand langd avstand dlugosc odleglosc longitud длина расстояние"
    );

    /// <summary>As in "Route km".</summary>
    private static readonly HashSet<string> Fillers = Headings.Set(
        "route fibre fiber span link cable total in of en em de la du der"
    );

    /// <summary>Beside one of these, a small unit is enough: "OTDR (m)" is a length, and "Mast (m)" is not.</summary>
    private static readonly HashSet<string> Measures = Headings.Set(
        "otdr optical measured surveyed actual section segment path sheath trasse strecke faser kabel"
    );

    private static readonly HashSet<string> Estimates = Headings.Set(
        "straight air aerial crow geodesic geographic great haversine euclidean luftlinie road driving"
    );

    /// <summary>As in "Cost per km", "Wave length" or "Slack length".</summary>
    private static readonly HashSet<string> Others = Headings.Set(
        "per pro cost price eur usd db ps loss attenuation max maximum min minimum limit reach wave wellenlange onde "
            + "onda nm units unit uom einheit slack spare loop loops coil patch patchcord pigtail tail reserve offset "
            + "cumulative chainage marker post start end spacing"
    );

    /// <summary>As in "Length incl. slack".</summary>
    private static readonly HashSet<string> Provisos = Headings.Set("incl including with plus excl excluding without");

    /// <summary>Null for a heading that is not that of a link's length.</summary>
    public static LengthHeading? Of(string heading)
    {
        var words = Headings.Words(Rivals.WithoutDirection(heading));
        var isEndToEnd = string.Concat(words).Contains("endtoend", StringComparison.Ordinal);
        var subject = words.TakeWhile(word => !Provisos.Contains(word)).Where(word => !(isEndToEnd && word == "end"));
        if (subject.Any(Others.Contains) || heading.Contains("/km", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var unit = UnitIn(words);
        var qualifiers = words.Where(word => !MeansLength(word) && Units.OfLength(word) is null).ToList();
        qualifiers.RemoveAll(Fillers.Contains);
        var namesLength = words.Any(MeansLength);
        if (!namesLength && unit is null)
        {
            return null;
        }

        if (qualifiers.Count == 0)
        {
            return new(Fit.Plain, unit);
        }

        var isMeasure = namesLength || qualifiers.Exists(Measures.Contains);
        if (isMeasure && !qualifiers.Exists(Estimates.Contains))
        {
            return new(Fit.Qualified, unit);
        }

        return isMeasure || unit!.Km >= 1 ? new(Fit.Loose, unit) : null;
    }

    /// <summary>Also as the end of a compound, such as "Faserlänge".</summary>
    public static bool MeansLength(string word) =>
        Lengths.Contains(word)
        || (word.EndsWith("lange", StringComparison.Ordinal) && word != "wellenlange")
        || word is "routelength" or "fibrelength" or "fiberlength" or "cablelength" or "linklength" or "spanlength";

    /// <summary>Whether the words speak of some other length or figure than a link's own.</summary>
    public static bool IsAboutOthers(IEnumerable<string> words) =>
        words
            .TakeWhile(word => !Provisos.Contains(word))
            .Any(word => Others.Contains(word) && word is not ("unit" or "units" or "einheit" or "end"));

    public static LengthUnit? UnitIn(string[] words)
    {
        var named = words.Select(Units.OfLength).FirstOrDefault(unit => unit is not null);
        if (named is null && words.Contains("mileage"))
        {
            return Units.Miles;
        }

        if (named is not null && words.Any(word => word is "1000" or "000" or "thousand" or "thousands"))
        {
            return new LengthUnit($"1,000 {named.Name}", named.Km * 1_000);
        }

        return named ?? (words.Contains("footage") ? Units.Feet : null);
    }
}
