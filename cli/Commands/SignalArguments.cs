using System.CommandLine;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Cli.Commands;

/// <summary>The limit on signal quality, and the settings of its model.</summary>
internal sealed class SignalArguments
{
    private readonly Option<double?> minGsnr = Numbers.Signed(
        "--min-gsnr-db",
        "DB",
        "The least signal quality (GSNR in 0.1 nm) of a transparent section."
    );
    private readonly Option<double?> systemMargin = Numbers.AtLeast(
        "--system-margin-db",
        "DB",
        "Kept in hand above --min-gsnr-db, for ageing and repairs; 0 by default.",
        least: 0
    );
    private readonly Option<double?> fiberLoss = Numbers.Real(
        "--fiber-loss",
        "DB/KM",
        $"The fibre's loss, where a link's GSNR is estimated; {SignalModel.DefaultLossDbPerKm} by default."
    );
    private readonly Option<double?> span = Numbers.Real(
        "--span-km",
        "KM",
        $"The distance between amplifiers to aim for; {SignalModel.DefaultSpanKm} by default."
    );

    public Option[] Options => [minGsnr, systemMargin, fiberLoss, span];

    public Limits AddedTo(Limits limits, ParseResult parsed) =>
        limits with
        {
            MinGsnrDb = parsed.GetValue(minGsnr),
            SystemMarginDb = parsed.GetValue(systemMargin),
            FiberLossDbPerKm = parsed.GetValue(fiberLoss),
            SpanKm = parsed.GetValue(span),
        };

    /// <summary>A note for each setting, from an option or from the file, that has no limit to act on.</summary>
    public IEnumerable<string> NotesOn(Limits limits, ParseResult parsed)
    {
        if (limits.MinGsnrDb is not null)
        {
            return [];
        }

        (string Name, double? Value)[] settings =
        [
            (NameOf(systemMargin, "limits.systemMarginDb"), limits.SystemMarginDb),
            (NameOf(fiberLoss, "limits.fiberLossDbPerKm"), limits.FiberLossDbPerKm),
            (NameOf(span, "limits.spanKm"), limits.SpanKm),
            ("limits.addDropSnrDb", limits.AddDropSnrDb),
        ];
        return from setting in settings
            where setting.Value is not null
            select $"{setting.Name} does not affect the design without a signal limit. Set one with {minGsnr.Name}.";

        string NameOf(Option<double?> option, string field) => parsed.GetValue(option) is null ? field : option.Name;
    }
}
