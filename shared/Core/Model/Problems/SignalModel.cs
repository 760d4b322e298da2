namespace Lineweave.Core.Model.Problems;

/// <summary>So many equal spans, one after another.</summary>
/// <param name="Count">At least 1.</param>
/// <param name="Km">The length of each.</param>
/// <param name="LossDbPerKm">Of the fibre itself.</param>
/// <param name="ExtraLossDb">Of the connectors in each.</param>
internal readonly record struct SpanRun(long Count, double Km, double LossDbPerKm, double ExtraLossDb);

/// <summary>
/// What a problem says of signal quality, with every default filled in. docs/signal.md has the model.
/// </summary>
internal sealed class SignalModel(Limits limits)
{
    public const double DefaultAddDropSnrDb = 35.9;
    public const double DefaultLossDbPerKm = 0.2;
    public const double DefaultSpanKm = 90;

    /// <summary>
    /// Fibre shorter than this multiple of the span length gets no amplifier on the way: 150 km for 90.
    /// </summary>
    private const double LongestSpanShare = 150.0 / 90;

    /// <summary>Each direction has its own.</summary>
    private const int Directions = 2;

    private readonly double spanKm = limits.SpanKm ?? DefaultSpanKm;
    private readonly double lossDbPerKm = limits.FiberLossDbPerKm ?? DefaultLossDbPerKm;

    /// <summary>What every section must reach: the limit and the system margin.</summary>
    public double? RequiredDb { get; } = limits.MinGsnrDb + (limits.SystemMarginDb ?? 0);

    public double AddDropNoise { get; } = Decibels.NoiseOf(limits.AddDropSnrDb ?? DefaultAddDropSnrDb);

    /// <summary>Of a section whose links have so much noise together.</summary>
    public double GsnrDb(double noiseOfLinks) => Decibels.SnrOf(AddDropNoise + noiseOfLinks);

    /// <summary>As stated, or else estimated for the worse of its two directions.</summary>
    public double NoiseOf(Link link)
    {
        if (link.GsnrDb is { } stated)
        {
            return Decibels.NoiseOf(stated);
        }

        var runs = SpansOf(link);
        return Math.Max(LinkNoise.Along(runs), LinkNoise.Along([.. Enumerable.Reverse(runs)]));
    }

    /// <summary>Those between a link's spans, which stand at no site.</summary>
    public long LineAmplifiersOn(Link link) => Directions * (SpansOf(link).Sum(run => run.Count) - 1);

    /// <summary>From source to target.</summary>
    public SpanRun[] SpansOf(Link link)
    {
        var stated = link.Spans.Count > 0 ? link.Spans : [new FiberSpan(link.LengthKm ?? 0)];
        return [.. stated.Select(Cut)];
    }

    private SpanRun Cut(FiberSpan span)
    {
        var count = SpanCount(span.LengthKm);
        return new SpanRun(count, span.LengthKm / count, span.LossDbPerKm ?? lossDbPerKm, span.ExtraLossDb / count);
    }

    /// <summary>Of the two counts that come nearest to the span length, the nearer.</summary>
    private long SpanCount(double km)
    {
        if (km < LongestSpanShare * spanKm)
        {
            return 1;
        }

        var fewer = (long)(km / spanKm);
        var tooLongBy = (km / fewer) - spanKm;
        var tooShortBy = spanKm - (km / (fewer + 1));
        return tooLongBy <= tooShortBy ? fewer : fewer + 1;
    }
}
