using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Kinds;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Checking;

/// <summary>Holds lengths that name no unit against the positions of their sites, and against what is usual.</summary>
internal static class LengthScale
{
    // A fibre is between these multiples of the great circle, with room for rounded positions.
    private const double LeastDetour = 0.9;
    private const double MostDetour = 2.9;

    /// <summary>Closer sites say little of a unit, as their positions may be those of their town.</summary>
    private const double LeastTellingKm = 1;

    /// <summary>Where the typical link is longer, the figures are hardly kilometres.</summary>
    private const double UnlikelyKm = 10_000;

    /// <summary>Where the typical link is longer, they may not be.</summary>
    private const double UnusualKm = 2_000;

    /// <summary>Rescales the spans if the positions prove another unit than kilometres.</summary>
    /// <returns>The unit, for the reading.</returns>
    public static string Settle(List<Span> spans, Table table, TableContext file, EndPositions endPositions)
    {
        const string Assumed = "km (assumed)";
        var detour = Medians.Of(Detours(spans, file.Contents, endPositions));
        if (detour is >= LeastDetour and <= MostDetour)
        {
            return "km";
        }

        if (detour * Units.Metres.Km is >= LeastDetour and <= MostDetour)
        {
            for (var index = 0; index < spans.Count; index++)
            {
                spans[index] = spans[index] with { Km = spans[index].Km * Units.Metres.Km };
            }

            file.Findings.Note(
                spans.Count,
                "link",
                "Took the lengths of {0} as metres: they name no unit, and the sites' positions say so."
            );
            return "m";
        }

        var typical = Medians.Of(spans.Select(span => span.Km).OfType<double>());
        if (typical >= UnlikelyKm || detour * Units.Metres.Km > MostDetour)
        {
            var doubt = $"The lengths name no unit, and {typical} is too long for kilometres.";
            throw Choices.OfUnits(table.Header.Place, ColumnRole.Length, doubt, "m", "ft", "km");
        }

        if (typical >= UnusualKm)
        {
            file.Findings.Note(
                $"Took the lengths in {table.Sheet.Place}, such as {typical}, as kilometres, though they name no unit. "
                    + "If they are metres, give --unit length=m."
            );
        }

        return Assumed;
    }

    /// <summary>Each stated length as a multiple of its great circle.</summary>
    private static IEnumerable<double> Detours(List<Span> spans, FileContents contents, EndPositions endPositions)
    {
        var listed = contents
            .Sites.DistinctBy(site => SiteBook.Fold(site.Key))
            .ToDictionary(site => SiteBook.Fold(site.Key), site => site.Position);
        foreach (var span in spans)
        {
            if (span.Km is { } km && At(span.From) is { IsDrawn: false } from && At(span.To) is { IsDrawn: false } to)
            {
                var direct = Geography.GreatCircleKm(from, to);
                if (direct >= LeastTellingKm)
                {
                    yield return km / direct;
                }
            }
        }

        Position? At(string name) =>
            listed.GetValueOrDefault(SiteBook.Fold(contents.Aliases.GetValueOrDefault(name, name)))
            ?? endPositions.Of(name);
    }
}
