using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>What a column of traffic holds.</summary>
internal enum TrafficKind
{
    /// <summary>A number of wavelengths.</summary>
    Wavelengths,

    /// <summary>A number of circuits, which are wavelengths unless something gives their rate.</summary>
    Circuits,

    /// <summary>The bit rate of one circuit.</summary>
    Rate,

    /// <summary>A bit rate, of one circuit or of all.</summary>
    Bandwidth,

    /// <summary>Traffic in some unit, as under "Demand".</summary>
    Amount,
}

/// <summary>What a heading such as "No. of 10G circuits" or "Bandwidth (Mbit/s)" says.</summary>
/// <param name="Unit">Null if it names none.</param>
/// <param name="GigabitsEach">The rate of what it counts, if it names one.</param>
internal sealed record TrafficHeading(TrafficKind Kind, Fit Fit, TrafficUnit? Unit, double? GigabitsEach = null)
{
    private static readonly HashSet<string> Counts = Headings.Set(
        "quantity qty count many anzahl menge stuck quantite nombre nb cantidad quantita quantidade aantal antal"
    );
    private static readonly HashSet<string> Circuits = Headings.Set(
        "circuits services ports connections interfaces lightpaths clients circuitos carriers"
    );
    private static readonly HashSet<string> Rates = Headings.Set("rate bitrate linerate datarate speed datenrate");
    private static readonly HashSet<string> Bandwidths = Headings.Set(
        "bandwidth bw throughput bandbreite debit passante banda bandbreedte"
    );
    private static readonly HashSet<string> Amounts = Headings.Set(
        "traffic demand demands volume load bedarf verkehr trafic demande trafico demanda traffico trafego verkeer"
    );
    private static readonly HashSet<string> Capacities = Headings.Set(
        "capacity kapazitat capacite capacidad capacita capacidade capaciteit"
    );
    private static readonly HashSet<string> Fillers = Headings.Set(
        "no number num nr how n of de d di der in en x s total required requested needed path line bit data client "
            + "service circuit port bande ancho largura per each unit value amount numero"
    );

    /// <summary>As in "Demand id", "Channel spacing" or "Baud rate".</summary>
    private static readonly HashSet<string> Others = Headings.Set(
        "id ids name type class ref date cost price eur usd gbp spacing ghz thz nm baud error interest growth "
            + "fibre fiber fibres fibers pairs hop hops site sites node nodes span spans duct ducts status owner"
    );

    /// <summary>The word is as often used for a bit rate as for wavelengths.</summary>
    public bool IsCapacity { get; private init; }

    public bool IsBitRate => Kind is TrafficKind.Rate or TrafficKind.Bandwidth;

    public bool IsCount => Kind is TrafficKind.Wavelengths or TrafficKind.Circuits;

    /// <summary>Null for a heading that is not that of traffic.</summary>
    public static TrafficHeading? Of(string heading)
    {
        var isWordless = Headings.Words(heading).Length == 0;
        if (isWordless || heading.AsSpan().ContainsAny("€$£%"))
        {
            return null;
        }

        var words = Headings.Words(Units.WithoutRates(Rivals.WithoutDirection(heading)));
        return words.Any(Others.Contains) ? null : Of(heading, words);
    }

    private static TrafficHeading? Of(string heading, string[] words)
    {
        var unit = Units.RateIn(heading);
        var each = Units.GigabitsIn(heading);
        var fit = words.All(IsKnown) ? Fit.Plain : Fit.Qualified;
        var startsWithNumber = words is ["no" or "number" or "num", _, ..] || heading is ['#', _, ..];
        var isCount = startsWithNumber || words.Any(Counts.Contains);
        if (NamesWavelengths(words, isCount) && unit is null)
        {
            return new(TrafficKind.Wavelengths, fit, Units.Wavelengths);
        }

        if (unit is null && words.Contains("units") && fit == Fit.Plain && each is null)
        {
            return new(TrafficKind.Wavelengths, fit, Unit: null);
        }

        if (unit is null && (isCount || each is not null || words.Any(Circuits.Contains)))
        {
            return new(TrafficKind.Circuits, fit == Fit.Plain ? fit : Fit.Loose, Unit: null, each);
        }

        if (words.Any(Rates.Contains) || (unit is not null && words.Any(word => word is "per" or "each")))
        {
            return new(TrafficKind.Rate, fit, unit);
        }

        if (unit is not null || words.Any(Bandwidths.Contains))
        {
            return new(TrafficKind.Bandwidth, fit, unit);
        }

        if (words.Any(Capacities.Contains))
        {
            return new(TrafficKind.Amount, fit, Unit: null) { IsCapacity = true };
        }

        if (words.Any(Amounts.Contains))
        {
            return new(TrafficKind.Amount, fit, Unit: null);
        }

        return words is ["value" or "amount"] ? new(TrafficKind.Amount, Fit.Loose, Unit: null) : null;
    }

    /// <summary>"Channel" alone numbers a channel, and "Channel count" counts them.</summary>
    private static bool NamesWavelengths(string[] words, bool isCount)
    {
        var folded = string.Concat(words);
        if (folded.EndsWith("donde", StringComparison.Ordinal) || folded.EndsWith("deonda", StringComparison.Ordinal))
        {
            return words.Any(word => word is "longueurs" or "longitudes");
        }

        var named = words.FirstOrDefault(Units.MeansWavelengths);
        var isSingular = named is "wavelength" or "wave" or "channel" or "ch" or "lambda" or "wl";
        return named is not null && (isCount || !isSingular);
    }

    private static bool IsKnown(string word) =>
        word is "units"
        || Units.MeansWavelengths(word)
        || Array.Exists([Counts, Circuits, Rates, Bandwidths, Amounts, Capacities, Fillers], known =>
            known.Contains(word)
        );
}
