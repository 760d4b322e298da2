using Lineweave.Core.Model.Validation;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Reading;

/// <summary>Finds the prices in a file that was given for them, or on a workbook's sheet.</summary>
internal static class PriceChoice
{
    public static Prices OfFile(SourceFile file, ReadOptions options, Findings findings)
    {
        var contents = FormatDetector.Read(file, Role.Prices, options, findings);
        var prices = contents.PriceTable?.Read(options, findings) ?? contents.Whole?.Prices;
        findings.ThrowIfFaulty();
        return prices ?? throw contents.Place.Malformed($"Expected {PriceTable.Expected}.");
    }

    /// <summary>Where prices steer nothing, a sheet of them does not make its workbook unreadable.</summary>
    public static Prices? OfSheet(PriceTable table, ProblemSpec spec, ReadOptions options, Findings findings)
    {
        if (spec.Objective != Objective.Price && ObjectionTo(table, spec, options) is { } objection)
        {
            findings.Note($"Ignored the prices in {table.Place}. {objection}");
            return null;
        }

        var prices = table.Read(options, findings);
        findings.ThrowIfFaulty();
        return prices;
    }

    private static string? ObjectionTo(PriceTable table, ProblemSpec spec, ReadOptions options)
    {
        var faults = new Faults();
        var prices = faults.Gather(() =>
        {
            var trial = new Findings();
            var read = table.Read(options, trial);
            trial.ThrowIfFaulty();
            return read;
        });
        if (prices is null)
        {
            return faults.All[0].ToString();
        }

        var lacksLengths = prices.FiberKm > 0 && spec.Links.Any(link => link.LengthKm is null);
        return lacksLengths ? "Fibre is priced by the kilometre, but a link has no length." : null;
    }
}
