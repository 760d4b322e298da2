using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports.Gnpy;

/// <summary>Where GNPy's answer will say nothing about a design, or something other than it seems to.</summary>
internal static class GnpyCaveats
{
    private const int MostLinksNamed = 3;

    public static IEnumerable<string> Of(ProblemSpec problem, Design design, GnpyBand band)
    {
        var sections = design.Routes.SelectMany(RoutePath.AllOf).SelectMany(path => path.Sections).ToList();
        var usedIds = sections.SelectMany(section => section.Links).ToHashSet();
        var used = problem.Links.Where(link => usedIds.Contains(link.Id)).ToList();

        if (design.LineSystems.Count == 0)
        {
            yield return "The design lights no fibre, so GNPy has nothing to confirm.";
        }

        var stated = used.FindAll(link => link.GsnrDb is not null);
        if (stated.Count > 0)
        {
            yield return $"GNPy cannot confirm the stated gsnrDb of {Named(stated)}: it works from the fibre alone.";
        }

        var unmeasured = used.FindAll(link => link is { LengthKm: null, Spans.Count: 0 });
        if (unmeasured.Count > 0)
        {
            yield return $"GNPy gets 0 km for want of the length of {Named(unmeasured)}. "
                + "It confirms hops and wavelengths there, but not signal quality.";
        }

        if (problem.Limits.AddDropSnrDb is { } addDropDb and >= GnpyTopology.TransmitterSnrDb)
        {
            yield return $"GNPy cannot confirm an addDropSnrDb of {addDropDb:0.##}, since its transmitter alone gives "
                + $"{GnpyTopology.TransmitterSnrDb} dB. It will use its own {SignalModel.DefaultAddDropSnrDb} dB.";
        }

        var outside = sections.FindAll(GnpyBand.IsPassedBy);
        if (outside.Count > 0)
        {
            var wholly = outside.Count(section => !GnpyBand.WavelengthsInside(section).Any());
            var livePaths = problem.LiveRoutes.SelectMany(RoutePath.AllOf);
            var advice = livePaths.SelectMany(path => path.Sections).Any(GnpyBand.IsPassedBy)
                ? "Live routes keep their wavelengths, so no design has all confirmed."
                : $"Design with --wavelengths {GnpyBand.Wavelengths} to have all confirmed.";
            yield return $"GNPy's band ends at wavelength {GnpyBand.Wavelengths}. Higher ones are left out of "
                + $"{Count(outside.Count, "section")}, which leaves {wholly:N0} without a request. "
                + advice;
        }

        if (band.IsShifted)
        {
            yield return $"All slots lie 25 GHz below the fixed grid, so that wavelength {GnpyBand.Wavelengths} fits "
                + "GNPy's band.";
        }

        var weak = CountWeak(problem.Limits, used, sections);
        if (weak > 0)
        {
            yield return $"Expect MODE_NOT_FEASIBLE from GNPy for {Count(weak, "section")} estimated below the "
                + $"{GnpyRequests.LeastFeasibleDb} dB that its stock transceiver needs.";
        }
    }

    private static int CountWeak(Limits limits, List<Link> links, List<Section> sections)
    {
        var signal = new SignalModel(limits);
        var noiseOf = links.ToDictionary(link => link.Id, link => signal.NoiseOf(link with { GsnrDb = null }));
        var estimates = sections.Select(section => signal.GsnrDb(section.Links.Sum(link => noiseOf[link])));
        return estimates.Count(gsnrDb => gsnrDb < GnpyRequests.LeastFeasibleDb);
    }

    private static string Named(List<Link> links) =>
        $"{Count(links.Count, "link")} ({Some(links, link => Quote(link.Id), MostLinksNamed)})";
}
