using static Lineweave.Core.Tests.Support.LiveSketch;

namespace Lineweave.Core.Tests;

public class LiveRouteValidationTests
{
    private static readonly ProblemSpec Square = Sketch.Of(
        "AB BC CD DA",
        "AC:2 BC",
        installed: "ABC CDA",
        new Limits(WavelengthsPerFiber: 4)
    );

    private static readonly Route Sound = Route("AC", On("ABC", "ABC", 1));

    public static TheoryData<string> Cases => [.. Broken.Keys];

    private static Dictionary<string, Route> Broken =>
        new()
        {
            ["belongs to no demand"] = Sound with { Demand = "XY" },
            ["has 0 units"] = Sound with { Units = 0 },
            ["carries 3 units, but its demand has 2"] = Route("AC", On("ABC", "ABC", 1, 2, 3)),
            ["rides 'S9', which is no installed line system"] = Route("AC", On("S9", "ABC", 1)),
            ["does not follow line system 'CDA'"] = Route("AC", On("CDA", "ABC", 1)),
            ["ends at 'B', not at its target 'C'"] = Route("AC", On("ABC", "AB", 1)),
            ["ends at 'A'"] = Sound with { Sections = [] },
            ["starts at 'C', where 'A' was expected"] = Route("AC", On("ABC", "CBA", 1)),
            ["visits 'A' twice"] = Route("AC", On("ABC", "AB", 1), On("ABC", "BA", 2), On("CDA", "ADC", 1)),
            ["uses wavelength 5 on 'ABC'; expected 1 to 4"] = Route("AC", On("ABC", "ABC", 5)),
            ["uses wavelength 0"] = Route("AC", On("ABC", "ABC", 0)),
            ["has 1 wavelengths on 'ABC' for 2 units"] = Sound with { Units = 2 },
            ["wavelength 3 on link 'AB' of 'ABC' twice"] = Route("AC", On("ABC", "ABC", 3, 3)),
            ["asks for none"] = Sound with { Backup = new Backup([On("CDA", "ADC", 1)]) },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_broken_live_route_is_named_with_its_fault(string expected)
    {
        var fault = FaultOf(Square with { LiveRoutes = [Broken[expected]] });

        Assert.StartsWith("liveRoutes[0]", fault.Field, StringComparison.Ordinal);
        Assert.StartsWith("Live route 1 (demand '", fault.Message, StringComparison.Ordinal);
        Assert.Contains(expected, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_clash_names_both_routes()
    {
        var fault = FaultOf(
            Square with
            {
                LiveRoutes = [Route("AC", On("ABC", "ABC", 1, 2)), Route("BC", On("ABC", "BC", 2))],
            }
        );

        const string Message =
            "Live route 2 (demand 'BC') uses wavelength 2 on link 'BC' of 'ABC', "
            + "and so does live route 1 (demand 'AC').";
        Assert.Equal(new Fault("liveRoutes[1]", "WAVELENGTH_CLASH", Message), fault);
    }

    [Fact]
    public void A_live_backup_must_be_apart_from_its_working_path()
    {
        var problem = Square with
        {
            Links =
            [
                .. Square.Links.Select(link => link with { RiskGroups = link.Id is "AB" or "CD" ? ["bridge"] : [] }),
            ],
            Demands = [new Demand("AC", "A", "C") { Protection = Protection.Link }],
            LiveRoutes = [Sound with { Backup = new Backup([On("CDA", "ADC", 1)]) }],
        };

        Assert.Equal(
            "Live route 1 (demand 'AC') has a backup that shares risk group 'bridge' with its working path.",
            FaultOf(problem).Message
        );
    }

    [Fact]
    public void A_live_route_must_keep_to_a_given_route()
    {
        var problem = Square with { Demands = [new Demand("AC", "A", "C", 1, ["DA", "CD"])], LiveRoutes = [Sound] };

        Assert.Equal("GIVEN_ROUTE_CHANGED", FaultOf(problem).Reason);
    }

    [Fact]
    public void A_freed_route_needs_known_sites_but_no_demand()
    {
        var problem = Square with { FreedRoutes = [Sound with { Demand = "gone" }, Route("AX", On("ABC", "AX", 1))] };

        Assert.Equal("freedRoutes[1].sections[0].target", FaultOf(problem).Field);
    }

    private static Fault FaultOf(ProblemSpec problem) =>
        Assert.Single(Assert.Throws<InvalidInputException>(() => Problem.From(problem)).Faults);
}
