namespace Lineweave.Core.Tests;

/// <summary>Estimates away from the defaults, against the worst of 76 channels in GNPy 2.12.1.</summary>
public class LinkNoiseTests
{
    private const double ToleranceDb = 0.1;

    [Theory]
    [InlineData(80, 0.17, 90, 28.51)]
    [InlineData(80, 0.28, 90, 26.26)]
    [InlineData(190, 0.2, 120, 21.02)]
    [InlineData(330, 0.2, 120, 22.69)]
    public void Fibre_loss_and_span_length_act_as_in_gnpy(double km, double loss, double spanKm, double gsnrDb)
    {
        var limits = new Limits { FiberLossDbPerKm = loss, SpanKm = spanKm };

        Assert.Equal(gsnrDb, GsnrOf(new Link("AB", "A", "B", km), limits), ToleranceDb);
    }

    [Fact]
    public void Unequal_spans_with_connectors_act_as_in_gnpy() =>
        Assert.Equal(25.35, GsnrOf(Span(40, 0.2, 1), Span(95, 0.2, 0.5), Span(70, 0.2, 2)), ToleranceDb);

    [Fact]
    public void A_raman_pump_helps_a_long_span_of_good_fibre() =>
        Assert.Equal(23.85, GsnrOf(Span(140, 0.21, 2.5), Span(50, 0.2, 0.5)), ToleranceDb);

    [Fact]
    public void Lossy_fibre_gets_no_raman_pump() =>
        Assert.Equal(18.61, GsnrOf(Span(120, 0.26, 2), Span(10, 0.2, 0), Span(100, 0.3, 1)), ToleranceDb);

    private static FiberSpan Span(double km, double lossDbPerKm, double connectorsDb) =>
        new(km) { LossDbPerKm = lossDbPerKm, ExtraLossDb = connectorsDb };

    private static double GsnrOf(params FiberSpan[] spans)
    {
        var link = new Link("AB", "A", "B", spans.Sum(span => span.LengthKm)) { Spans = spans };
        return GsnrOf(link, new Limits());
    }

    private static double GsnrOf(Link link, Limits limits)
    {
        var problem = Sketch.Of("AB", "AB") with { Links = [link], Limits = limits with { MinGsnrDb = 1 } };
        return problem.Solve().Routes[0].Sections[0].GsnrDb!.Value;
    }
}
