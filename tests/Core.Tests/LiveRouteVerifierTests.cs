namespace Lineweave.Core.Tests;

/// <summary>Two units of AC are live on wavelengths 5 and 6 of the line A-B-C. A third is new, on link AC.</summary>
public class LiveRouteVerifierTests
{
    private const long Trillion = 1_000_000_000_000;

    private static readonly LineSystem Installed = new("S", ["A", "B", "C"], ["AB", "BC"]);
    private static readonly LineSystem Direct = new("T", ["A", "C"], ["AC"]);
    private static readonly Route Live = OverB(new WavelengthRange(5, 2));
    private static readonly Route New = Straight(new WavelengthRange(1, 1));
    private static readonly ProblemSpec Spec = Sketch.Of("AB:10 BC:10 AC:10", "AC:3") with
    {
        LineSystems = [Installed],
        LiveRoutes = [Live],
    };

    public static TheoryData<string, string> LimitsThatThePathOverBBreaks =>
        new()
        {
            { "reach", "PAST_REACH" },
            { "signal", "TOO_NOISY" },
            { "maxKm", "PAST_MAX_KM" },
            { "stretch", "PAST_MAX_STRETCH" },
        };

    [Fact]
    public void A_live_route_is_found_with_or_without_its_flag()
    {
        Assert.Empty(Reasons(Spec, Live with { Live = true }, New));
        Assert.Empty(Reasons(Spec, New, Live));
    }

    [Fact]
    public void The_grouping_and_order_of_ranges_do_not_matter()
    {
        var regrouped = OverB(new(6, 1), new(5, 1));

        Assert.Empty(Reasons(Spec, regrouped, New));
        Assert.Empty(Reasons(Spec with { LiveRoutes = [regrouped] }, Live, New));
    }

    [Fact]
    public void Huge_ranges_are_compared_by_their_ends()
    {
        var spec = Spec with
        {
            Demands = [Spec.Demands[0] with { Units = Trillion }],
            LiveRoutes = [OverB(new WavelengthRange(1, Trillion))],
        };

        Assert.Empty(Reasons(spec, OverB(new(8, Trillion - 7), new(1, 7))));
        Assert.Equal(["LIVE_ROUTE_CHANGED"], Reasons(spec, OverB(new(9, Trillion - 7), new(1, 7))));
    }

    [Fact]
    public void A_live_route_may_not_be_retuned_moved_cut_split_merged_or_dropped()
    {
        Section[] regenerated = [new("S", "A", "B", ["AB"], [new(5, 2)]), new("S", "B", "C", ["BC"], [new(5, 2)])];
        Route[][] changes =
        [
            [OverB(new(5, 1), new(7, 1)), New],
            [Straight(new WavelengthRange(2, 2)), New],
            [Live with { Sections = regenerated }, New],
            [OverB(new WavelengthRange(5, 1)), OverB(new WavelengthRange(6, 1)), New],
            [OverB(new WavelengthRange(5, 3))],
        ];

        Assert.All(changes, routes => Assert.Equal(["LIVE_ROUTE_CHANGED"], Reasons(Spec, routes)));
        Assert.Equal(["LIVE_ROUTE_CHANGED", "UNITS_DO_NOT_ADD_UP"], Reasons(Spec, New));
    }

    [Fact]
    public void A_live_route_stays_with_its_demand()
    {
        var spec = Spec with { Demands = [new("AC", "A", "C", 2), new("other", "A", "C", 2)] };
        var swapped = Live with { Demand = "other" };

        Assert.Equal(["LIVE_ROUTE_CHANGED"], Reasons(spec, swapped, Straight(new WavelengthRange(1, 2))));
    }

    [Fact]
    public void A_backup_is_part_of_a_live_route()
    {
        var bare = Straight(new WavelengthRange(1, 2));
        var whole = bare with { Backup = new Backup(Live.Sections) };
        var retuned = bare with { Backup = new Backup(OverB(new WavelengthRange(1, 2)).Sections) };
        var spec = Spec with
        {
            Demands = [new("AC", "A", "C", 2) { Protection = Protection.Link, MaxKm = 15 }],
            LineSystems = [Installed, Direct],
            LiveRoutes = [whole],
            Limits = new(ReachKm: 15),
        };

        Assert.Empty(Reasons(spec, whole));
        Assert.Equal(["LIVE_ROUTE_CHANGED", "PAST_REACH", "PAST_MAX_KM"], Reasons(spec, retuned));
        Assert.Equal(["LIVE_ROUTE_CHANGED", "WRONG_UNPROTECTED"], Reasons(spec, bare));
        Assert.Contains("LIVE_ROUTE_CHANGED", Reasons(spec with { LiveRoutes = [bare] }, whole));
    }

    [Theory]
    [MemberData(nameof(LimitsThatThePathOverBBreaks))]
    public void Only_live_routes_are_exempt_from_a_limit(string limit, string reason)
    {
        var spec = limit switch
        {
            "reach" => Spec with { Limits = new(ReachKm: 15) },
            "maxKm" => Spec with { Demands = [Spec.Demands[0] with { MaxKm = 15 }] },
            "stretch" => Spec with { Limits = new() { MaxStretch = 1.5 } },
            _ => Spec with
            {
                Links = [.. Spec.Links.Select(link => link with { GsnrDb = 20 })],
                Limits = new() { MinGsnrDb = 18 },
            },
        };
        var beside = OverB(new WavelengthRange(1, 1));

        Assert.Empty(Reasons(spec, Live, New));
        Assert.Equal([reason], Reasons(spec, Live, beside));
        Assert.Equal(["NOT_A_LIVE_ROUTE", reason], Reasons(spec, Live, beside with { Live = true }));
    }

    [Fact]
    public void Without_live_routes_no_route_may_be_marked_live()
    {
        var marked = Straight(new WavelengthRange(1, 3)) with { Live = true };

        Assert.Equal(["NOT_A_LIVE_ROUTE"], Reasons(Spec with { LiveRoutes = [] }, marked));
    }

    [Fact]
    public void A_line_in_service_may_use_any_wavelength_of_the_fibre()
    {
        var limited = Spec with { Limits = new(WavelengthsPerFiber: 8) };

        Assert.Empty(Reasons(Spec, Live, OverB(new WavelengthRange(Trillion, 1))));
        Assert.Empty(Reasons(limited, Live, OverB(new WavelengthRange(8, 1))));
        Assert.Equal(["WRONG_WAVELENGTHS"], Reasons(limited, Live, OverB(new WavelengthRange(9, 1))));
        Assert.Equal(["WAVELENGTH_CLASH"], Reasons(limited, Live, OverB(new WavelengthRange(6, 1))));
    }

    [Fact]
    public void Other_lines_keep_to_their_peak_load_even_if_installed()
    {
        var spec = Spec with { LineSystems = [Installed, Direct] };

        Assert.Equal(["WRONG_WAVELENGTHS"], Reasons(spec, Live, Straight(new WavelengthRange(2, 1))));
    }

    private static Route OverB(params WavelengthRange[] wavelengths) => Along(Installed, wavelengths);

    private static Route Straight(params WavelengthRange[] wavelengths) => Along(Direct, wavelengths);

    private static Route Along(LineSystem line, WavelengthRange[] wavelengths) =>
        new("AC", wavelengths.Sum(range => range.Count), [new(line.Id, "A", "C", line.Links, wavelengths)]);

    private static string[] Reasons(ProblemSpec spec, params Route[] routes)
    {
        var design = new Design
        {
            Cost = routes.Sum(route => route.Units * (route.Sections.Count + (route.Backup?.Sections.Count ?? 0))),
            LineSystems = [Installed, Direct],
            Routes = routes,
        };
        return [.. Verifier.Verify(Problem.From(spec), design).Violations.Select(fault => fault.Reason)];
    }
}
