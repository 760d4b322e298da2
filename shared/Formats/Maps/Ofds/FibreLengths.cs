using Lineweave.Formats.Maps.Tracing;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Maps.Ofds;

/// <summary>A span's stated length, and what to hold it against: its route, or the way between its ends.</summary>
internal readonly record struct Measures(double? Stated, double? DrawnKm, double? DirectKm, Place Place)
{
    public double? KnownKm => DrawnKm ?? DirectKm;
}

/// <summary>
/// Settles the spans' lengths. The standard has fibreLength in kilometres, but publishers often give metres.
/// </summary>
internal sealed class FibreLengths
{
    private const string Property = "fibreLength";
    private const double KmPerMetre = 0.001;

    /// <summary>Half way round the earth.</summary>
    private const double LongestSpanKm = 20_000;

    private readonly LengthUnit? unit;
    private readonly Findings findings;
    private bool isFileInMetres;
    private int inMetres;
    private int misfits;

    private FibreLengths(LengthUnit? unit, Findings findings)
    {
        this.unit = unit;
        this.findings = findings;
    }

    /// <summary>For each span its stated length in km, or null if it has none that can be believed.</summary>
    public static List<double?> Of(List<Measures> spans, Overrules overrules, FileContents contents)
    {
        if (!AreWanted(overrules))
        {
            contents.Reading.Add("lengths as drawn");
            return spans.ConvertAll(_ => (double?)null);
        }

        var unit = overrules.LengthUnit;
        var findings = contents.Findings;
        var lengths = new FibreLengths(unit, findings);
        lengths.isFileInMetres = spans.Count(span => Fits(span, KmPerMetre) && !Fits(span, 1)) > spans.Count(FitsKm);
        var settled = spans.ConvertAll(lengths.KmOf);
        var unitName = unit?.Name ?? (lengths.isFileInMetres ? "m" : "km");
        contents.Reading.Add($"lengths from '{Property}' in {unitName}, or else as drawn");
        findings.Note(
            lengths.inMetres,
            "span",
            $"Took the {Property} of {{0}} as metres, which fits the map where the standard's kilometres do not. "
                + "--unit length=km overrules that."
        );
        findings.Note(
            lengths.misfits,
            "span",
            unit is null
                ? $"Ignored the {Property} of {{0}}, which is far from that on the map. --unit length=km keeps it."
                : $"Kept the {Property} of {{0}}, though it is far from the length on the map."
        );
        return settled;
    }

    private static bool AreWanted(Overrules overrules)
    {
        var column = overrules.ColumnFor(TableRole.Links, ColumnRole.Length);
        if (column is null || column.EndsWith(Property, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (column.Equals(Overrules.NoColumn, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var message = $"In OFDS a span's length is '{Property}', or 'none' to measure its route; not {Quote(column)}.";
        throw new InvalidInputException("--column links.length", "BAD_USAGE", message);
    }

    private static bool FitsKm(Measures span) => Fits(span, kmPerUnit: 1);

    private static bool Fits(Measures span, double kmPerUnit) =>
        span is { Stated: > 0 and var stated, KnownKm: { } known } && Slack.Allows(stated * kmPerUnit, known);

    private double? KmOf(Measures span)
    {
        // Publishers write 0 for a length that they do not know.
        if (span.Stated is not { } stated || stated == 0)
        {
            return null;
        }

        if (unit is not null)
        {
            misfits += span.KnownKm is null || Fits(span, unit.Km) ? 0 : 1;
            return stated * unit.Km;
        }

        var isMetres = Fits(span, KmPerMetre) && (isFileInMetres || !FitsKm(span));
        if (isMetres || (span.KnownKm is null && isFileInMetres))
        {
            inMetres++;
            return Math.Round(stated * KmPerMetre, Tracer.KmDecimals);
        }

        if (span.KnownKm is not null && !FitsKm(span))
        {
            misfits++;
            return null;
        }

        if (stated > LongestSpanKm)
        {
            findings.Add(
                span.Place,
                "AMBIGUOUS_NUMBER",
                $"A {Property} of {stated} is too long for kilometres, and there is no route to hold it against. "
                    + "Settle it with --unit length=m or --unit length=km."
            );
        }

        return stated;
    }
}
