namespace Lineweave.Core.Tests;

/// <summary>No combination of a problem's parts is refused, and each gets a design that keeps every promise.</summary>
public class AllFieldsTests
{
    private const int ProblemsOfEachCombination = 3;

    [Fact]
    public void Every_combination_of_fields_is_designed()
    {
        var designs = new List<Design>();
        for (var number = 0; number < ProblemsOfEachCombination * MixedProblems.Combinations; number++)
        {
            var spec = MixedProblems.Draw(number);
            var options = new SolveOptions { Seed = (ulong)number };

            var error = Record.Exception(() =>
            {
                Assert.Equal(MixedProblems.PartsOf(number), PartsIn(spec, MixedProblems.PartsOf(number)));
                designs.Add(spec.Solve(options));
                Promises.AssertKept(spec, designs[^1]);
            });

            Assert.True(error is null, $"{error}\nwith seed {options.Seed} on {Seeded.Print(spec)}");
        }

        AssertHardCasesCameUp(designs);
    }

    private static void AssertHardCasesCameUp(List<Design> designs)
    {
        var unserved = designs.SelectMany(design => design.Unserved).Select(entry => entry.Reason);
        Assert.Equal(["capacity", "latency", "no path", "reach", "signal"], unserved.Distinct().Order());

        string[] expected = ["bridge", "capacity", "latency", "live route", "risk group"];
        var unprotected = designs.SelectMany(design => design.Unprotected).Select(entry => entry.Reason);
        Assert.Empty(expected.Except(unprotected));

        var live = designs.SelectMany(design => design.Routes).Where(route => route.Live).ToList();
        Assert.Contains(live, route => route.Backup is not null);
        Assert.Contains(live, route => route.Sections.Any(section => section.MarginDb < 0));
    }

    /// <summary>Live routes bring installed lines with them, so those count only where they were asked for.</summary>
    private static Parts PartsIn(ProblemSpec spec, Parts asked)
    {
        var limits = spec.Limits;
        var equipment = new Limits(limits.ReachKm, limits.MaxLineKm, limits.MaxLineLinks, limits.WavelengthsPerFiber);
        var countsLines = spec.LiveRoutes.Count == 0 || asked.HasFlag(Parts.InstalledLines);
        (Parts Part, bool IsPresent)[] parts =
        [
            (Parts.Limits, equipment != new Limits()),
            (Parts.Protection, spec.Demands.Any(demand => demand.Protection is Protection.Link or Protection.Node)),
            (Parts.Latency, limits.MaxStretch is not null || spec.Demands.Any(demand => demand.MaxKm is not null)),
            (Parts.Signal, limits.MinGsnrDb is not null),
            (Parts.Price, spec.Objective == Objective.Price),
            (Parts.GivenRoutes, spec.Demands.Any(demand => demand.Route is not null)),
            (Parts.InstalledLines, countsLines && spec.LineSystems.Count > 0),
            (Parts.LiveRoutes, spec.LiveRoutes.Count > 0),
        ];
        return parts.Where(entry => entry.IsPresent).Aggregate(Parts.None, (found, entry) => found | entry.Part);
    }
}
