namespace Lineweave.Core.Tests;

public class VerifierTests
{
    private static readonly ProblemSpec Spec = Sketch.Of("AB:10 BC:10 CA:10 CD:10", "AC:2 BD");
    private static readonly LineSystem Loop = new("S", ["A", "B", "C", "A"], ["AB", "BC", "CA"]);
    private static readonly LineSystem Spur = new("T", ["D", "C"], ["CD"]);
    private static readonly Route First = new("AC", 2, [new("S", "A", "C", ["AB", "BC"], [new(1, 2)])]);
    private static readonly Route Second = new(
        "BD",
        1,
        [new("S", "B", "C", ["BC"], [new(3, 1)]), new("T", "C", "D", ["CD"], [new(1, 1)])]
    );
    private static readonly Design Valid = new()
    {
        Cost = 4,
        LowerBound = 3,
        LineSystems = [Loop, Spur],
        Routes = [First, Second],
    };

    private static readonly Dictionary<string, (ProblemSpec Problem, Design Design, string Reasons)> Cases = new()
    {
        ["valid"] = (Spec, Valid, ""),
        ["wrong cost"] = (Spec, Valid with { Cost = 3 }, "WRONG_COST"),
        ["bound above cost"] = (Spec, Valid with { LowerBound = 5 }, "FALSE_BOUND"),
        ["unproven optimum"] = (Spec, Valid with { Optimal = true }, "FALSE_BOUND"),
        ["line left out"] = (Spec, Valid with { LineSystems = [Loop] }, "LINK_IN_NO_LINE UNKNOWN_LINE"),
        ["link used twice"] = (
            Spec,
            Valid with
            {
                LineSystems = [Loop, Spur, Spur with { Id = "U" }],
            },
            "LINK_IN_TWO_LINES"
        ),
        ["nodes out of order"] = (
            Spec,
            Valid with
            {
                LineSystems = [Loop, Spur with { Nodes = ["D", "A"] }],
            },
            "BROKEN_LINE"
        ),
        ["demand left out"] = (Spec, Valid with { Cost = 2, LowerBound = 0, Routes = [First] }, "UNITS_DO_NOT_ADD_UP"),
        ["demand unserved"] = (
            Spec,
            Valid with
            {
                Cost = 2,
                LowerBound = 0,
                Routes = [First],
                Unserved = [new("BD", 1, "capacity")],
            },
            ""
        ),
        ["past the reach"] = (Spec with { Limits = new(ReachKm: 19) }, Valid, "PAST_REACH"),
        ["exactly the reach"] = (Spec with { Limits = new(ReachKm: 20) }, Valid, ""),
        ["line too long"] = (
            Spec with
            {
                Limits = new(MaxLineKm: 29, MaxLineLinks: 2),
            },
            Valid,
            "LINE_TOO_LONG LINE_TOO_LONG"
        ),
        ["installed and exempt"] = (Spec with { Limits = new(MaxLineLinks: 2), LineSystems = [Loop] }, Valid, ""),
        ["installed line extended"] = (
            Spec with
            {
                LineSystems = [new("I", ["A", "B"], ["AB"])],
            },
            Valid,
            "INSTALLED_LINE_CHANGED"
        ),
        ["over capacity"] = (Spec with { Limits = new(WavelengthsPerFiber: 2) }, Valid, "OVER_CAPACITY"),
        ["given route left"] = (
            Spec with
            {
                Demands = [Spec.Demands[0] with { Route = ["CA"] }, Spec.Demands[1]],
            },
            Valid,
            "GIVEN_ROUTE_CHANGED"
        ),
        ["wavelength clash"] = (
            Spec,
            WithFirst(First.Sections[0] with { Wavelengths = [new(2, 2)] }),
            "WAVELENGTH_CLASH"
        ),
        ["too few wavelengths"] = (
            Spec,
            WithFirst(First.Sections[0] with { Wavelengths = [new(1, 1)] }),
            "WRONG_WAVELENGTHS"
        ),
        ["above the peak"] = (
            Spec,
            WithFirst(First.Sections[0] with { Wavelengths = [new(long.MaxValue, 2)] }),
            "WRONG_WAVELENGTHS"
        ),
        ["through the seam"] = (
            Spec,
            Valid with
            {
                Routes =
                [
                    First,
                    Second with
                    {
                        Sections = [new("S", "B", "C", ["AB", "CA"], [new(3, 1)]), Second.Sections[1]],
                    },
                ],
            },
            "BROKEN_SECTION"
        ),
        ["not simple"] = (
            Spec,
            Valid with
            {
                Cost = 6,
                Routes =
                [
                    First with
                    {
                        Sections =
                        [
                            new("S", "A", "A", Loop.Links, [new(1, 2)]),
                            new("S", "A", "C", ["CA"], [new(3, 2)]),
                        ],
                    },
                    Second,
                ],
            },
            "ROUTE_NOT_SIMPLE ROUTE_NOT_SIMPLE"
        ),
        ["improper"] = (
            Sketch.Of("AB BC CF FE ED DC CG"),
            new() { LineSystems = Sketch.Of("AB BC CF FE ED DC CG", installed: "ABCFEDCG").LineSystems },
            "IMPROPER_LINE"
        ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_finds_exactly_the_rules_that_are_broken(string name)
    {
        var (problem, design, reasons) = Cases[name];
        var verdict = Verifier.Verify(Problem.From(problem), design);
        Assert.Equal(reasons, string.Join(' ', verdict.Violations.Select(violation => violation.Reason)));
    }

    [Fact]
    public void It_prices_a_design_whatever_cost_is_stated() =>
        Assert.Equal(4, Verifier.Verify(Problem.From(Spec), Valid with { Cost = 99 }).Cost);

    private static Design WithFirst(Section section) =>
        Valid with
        {
            Routes = [First with { Sections = [section] }, Second],
        };
}
