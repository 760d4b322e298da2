namespace Lineweave.Core.Tests.Support;

/// <summary>What every design owes its problem, whichever parts the problem has.</summary>
internal static class Promises
{
    private const double PriceSlack = 1e-6;

    public static void AssertKept(ProblemSpec spec, Design design)
    {
        var verdict = Verifier.Verify(Problem.From(spec), design);

        Assert.Empty(verdict.Violations);
        Assert.False(design.CutShort);
        AssertFiguresHold(spec, design, verdict);
        AssertLiveRoutesStay(spec, design);
        Assert.All(spec.Demands, demand => AssertUnitsAddUp(demand, design));
        Assert.All(design.Unserved, entry => AssertExplained(entry, spec));
        Assert.All(design.Unprotected, entry => AssertExplained(entry, spec));
    }

    private static void AssertFiguresHold(ProblemSpec spec, Design design, Verdict verdict)
    {
        var liveCost = spec.LiveRoutes.Sum(route => route.Units * PathsOf(route).Sum(path => path.Count));
        Assert.InRange(design.Cost, liveCost, verdict.Cost);
        Assert.InRange(design.LowerBound, 0, design.Cost);
        if (spec.Objective == Objective.Price)
        {
            var price = verdict.Price!.Value;
            Assert.Equal(price, design.Materials!.Total.Price!.Value, tolerance: 0.01 + (price * PriceSlack));
            Assert.InRange(design.PriceBound!.Value, 0, price * (1 + PriceSlack));
        }
    }

    private static void AssertLiveRoutesStay(ProblemSpec spec, Design design)
    {
        var marked = design.Routes.Where(route => route.Live);
        Assert.Equal(spec.LiveRoutes.Select(Describe).Order(), marked.Select(Describe).Order());
        Assert.Equal(spec.LiveRoutes.Count > 0, design.WorkOrder is not null);
    }

    private static void AssertUnitsAddUp(Demand demand, Design design)
    {
        var routes = design.Routes.Where(route => route.Demand == demand.Id).ToList();
        var unserved = design.Unserved.Where(entry => entry.Demand == demand.Id).Sum(entry => entry.Units);
        Assert.Equal(demand.Units, routes.Sum(route => route.Units) + unserved);

        var wantsBackup = demand.Protection is Protection.Link or Protection.Node;
        var bare = routes.Where(route => wantsBackup && route.Backup is null).ToList();
        var listed = design.Unprotected.Where(entry => entry.Demand == demand.Id).ToList();
        Assert.Equal(bare.Sum(route => route.Units), listed.Sum(entry => entry.Units));
        Assert.Equal(
            bare.Where(route => route.Live).Sum(route => route.Units),
            listed.Where(entry => entry.Reason == "live route").Sum(entry => entry.Units)
        );
    }

    private static void AssertExplained(Unserved entry, ProblemSpec spec)
    {
        Assert.Contains(entry.Reason, LimitsOn(entry.Demand, spec).Append("no path"));
        Assert.NotEmpty(entry.Detail);
        Assert.Empty(entry.Links.Except(spec.Links.Select(link => link.Id)));
    }

    private static void AssertExplained(Unprotected entry, ProblemSpec spec)
    {
        string[] ofPairs = ["bridge", "site", "risk group", "given route", "live route"];
        Assert.Contains(entry.Reason, LimitsOn(entry.Demand, spec).Concat(ofPairs));
        Assert.NotEmpty(entry.Detail);
        Assert.Empty(entry.Links.Except(spec.Links.Select(link => link.Id)));
    }

    /// <summary>A design may blame only a limit that the problem sets.</summary>
    private static IEnumerable<string> LimitsOn(string demandId, ProblemSpec spec)
    {
        var demand = spec.Demands.Single(demand => demand.Id == demandId);
        (string Reason, double? Limit)[] limits =
        [
            ("reach", spec.Limits.ReachKm),
            ("signal", spec.Limits.MinGsnrDb),
            ("latency", demand.MaxKm ?? spec.Limits.MaxStretch),
            ("capacity", spec.Limits.WavelengthsPerFiber),
        ];
        return limits.Where(entry => entry.Limit is not null).Select(entry => entry.Reason);
    }

    private static IReadOnlyList<Section>[] PathsOf(Route route) => [route.Sections, route.Backup?.Sections ?? []];

    /// <summary>All that a live route lights, wavelength by wavelength.</summary>
    private static string Describe(Route route)
    {
        var paths = PathsOf(route).Select(path => string.Join(", ", path.Select(Describe)));
        return $"{route.Demand} x{route.Units}: {string.Join(" / ", paths)}";
    }

    private static string Describe(Section section)
    {
        var numbers = section.Wavelengths.SelectMany(range => Enumerable.Range((int)range.First, (int)range.Count));
        return $"{section.LineSystem} {string.Join('-', section.Links)} on {string.Join('+', numbers.Order())}";
    }
}
