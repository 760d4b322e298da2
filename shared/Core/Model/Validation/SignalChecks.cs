using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Checks what a problem says of signal quality. Each range is wider than any real equipment needs.</summary>
internal static class SignalChecks
{
    private const double LeastDb = -50;
    private const double MostDb = 100;
    private const double MostMarginDb = 30;
    private const double LeastLossDbPerKm = 0.01;
    private const double MostLossDbPerKm = 2;
    private const double LeastSpanKm = 10;
    private const double MostSpanKm = 300;

    // How far a link's spans may differ from its length, as when one of the two was rounded.
    private const double SpanToleranceKm = 1;
    private const double SpanToleranceShare = 0.01;

    public static void Run(ProblemSpec spec, Faults faults)
    {
        var limits = spec.Limits;
        Setting("minGsnrDb", limits.MinGsnrDb, LeastDb, MostDb);
        Setting("addDropSnrDb", limits.AddDropSnrDb, LeastDb, MostDb);
        Setting("systemMarginDb", limits.SystemMarginDb, 0, MostMarginDb);
        Setting("fiberLossDbPerKm", limits.FiberLossDbPerKm, LeastLossDbPerKm, MostLossDbPerKm);
        Setting("spanKm", limits.SpanKm, LeastSpanKm, MostSpanKm);

        var signal = new SignalModel(limits);
        var addDropDb = limits.AddDropSnrDb ?? SignalModel.DefaultAddDropSnrDb;
        if (signal.RequiredDb >= addDropDb && limits.MinGsnrDb <= MostDb)
        {
            var message =
                $"No section can reach {signal.RequiredDb:0.##} dB, "
                + $"since add and drop alone give {addDropDb:0.##} dB (limits.addDropSnrDb).";
            faults.Add("limits.minGsnrDb", "OUT_OF_RANGE", message);
        }

        foreach (var (i, link) in spec.Links.Index())
        {
            CheckLink(new Item("Link", "network.links", i, link.Id), link, signal, faults);
        }

        void Setting(string name, double? value, double least, double most)
        {
            if (value is { } number && !(number >= least && number <= most))
            {
                faults.Add($"limits.{name}", "OUT_OF_RANGE", $"{name} is {number}; expected {least} to {most}.");
            }
        }
    }

    private static void CheckLink(Item item, Link link, SignalModel signal, Faults faults)
    {
        NumberChecks.Within(item, "gsnrDb", link.GsnrDb, LeastDb, MostDb, faults);
        foreach (var (i, span) in link.Spans.Index())
        {
            NumberChecks.Within(item, $"spans[{i}].lengthKm", span.LengthKm, 0, SizeLimits.Km, faults);
            NumberChecks.Within(
                item,
                $"spans[{i}].lossDbPerKm",
                span.LossDbPerKm,
                LeastLossDbPerKm,
                MostLossDbPerKm,
                faults
            );
            NumberChecks.Within(item, $"spans[{i}].extraLossDb", span.ExtraLossDb, 0, MostDb, faults);
        }

        var spansKm = link.Spans.Sum(span => span.LengthKm);
        var toleranceKm = SpanToleranceKm + (SpanToleranceShare * spansKm);
        if (link.Spans.Count > 0 && link.LengthKm is { } km && Math.Abs(km - spansKm) > toleranceKm)
        {
            var message = $"{item} is {km:0.###} km long, but its spans add up to {spansKm:0.###} km.";
            faults.Add(item.Field("spans"), "SPANS_DO_NOT_ADD_UP", message);
        }

        if (signal.RequiredDb is not null && link is { GsnrDb: null, LengthKm: null, Spans.Count: 0 })
        {
            var message = $"{item} has neither a gsnrDb nor a length to estimate it from.";
            faults.Add(item.Field("gsnrDb"), "MISSING_LENGTH", message);
        }
    }
}
