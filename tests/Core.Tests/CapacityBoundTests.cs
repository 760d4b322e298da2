using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Bounds.Capacity;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Tests;

public sealed class CapacityBoundTests
{
    /// <summary>Several small requests, so that lines fill and brute force still ends soon.</summary>
    private static readonly Gen<ProblemSpec> Crowded =
        from problem in Problems.Networks(mostNodes: 5, mostLinks: 6, mostDegree: 4).Constrained(capacity: true)
        from pairs in Problems.Pairs(problem.Nodes.Count).Array[2, 4]
        from wavelengths in Gen.Long[2, 3]
        let added = pairs.Select((pair, i) => new Demand($"x{i}", $"n{pair.A}", $"n{pair.B}", 1))
        select problem with
        {
            Demands = [.. problem.Demands.TakeLast(2), .. added],
            LineSystems = [],
            Limits = problem.Limits with { WavelengthsPerFiber = wavelengths },
        };

    /// <summary>Without a limit one line serves all. With it, that line overflows.</summary>
    private static readonly ProblemSpec Pentagon = Sketch.Of(
        "AB BC CD DE EA",
        "AB AC AD AE BC BD BE CD CE DE",
        limits: new Limits(WavelengthsPerFiber: 3)
    );

    [Fact]
    public void It_is_never_above_the_optimum()
    {
        var aboveUnits = 0;
        Crowded.Holds(300, problem => aboveUnits += Check(problem) > problem.Demands.Sum(each => each.Units) ? 1 : 0);
        Assert.InRange(aboveUnits, 10, 300);
    }

    [Fact]
    public void It_holds_under_a_signal_limit() => Crowded.Noisy().Holds(40, problem => Check(problem));

    [Fact]
    public void It_holds_with_backups_and_limits_on_length() =>
        Crowded
            .Select(problem => problem with { Demands = [.. problem.Demands.TakeLast(4)] })
            .Protected()
            .Holds(80, problem => Check(problem));

    [Fact]
    public void It_proves_what_no_bound_without_capacity_can()
    {
        var unlimited = Pentagon with { Limits = new Limits() };
        Assert.Equal((0, 10), BruteForce.Optimum(unlimited));
        Assert.Equal((0, 11), BruteForce.Optimum(Pentagon));
        Assert.Equal(11, Check(Pentagon));
    }

    [Fact]
    public void It_repeats_and_holds_wherever_it_is_stopped()
    {
        var instance = Problem.From(Pentagon).Instance;
        var bounds = new List<long>();
        for (var seconds = 1e-6; seconds < 1; seconds *= 2)
        {
            var bound = BoundOf(instance, unprotected: 0, seconds);
            Assert.Equal(bound, BoundOf(instance, unprotected: 0, seconds));
            bounds.Add(bound.Cost);
        }

        Assert.InRange(bounds[0], 0, 10);
        Assert.Equal(11, bounds.Max());
    }

    [Fact]
    public void It_declines_what_it_cannot_help()
    {
        var large = Grids.Of(100, demands: 300, new Limits(WavelengthsPerFiber: 40));
        var roomy = Pentagon with { Limits = new Limits(WavelengthsPerFiber: 10) };
        var installed = Sketch.Of("AB BC CA", "AC:3", installed: "ABC", new Limits(WavelengthsPerFiber: 2));
        Assert.All([large, roomy, installed], problem => Assert.False(IsWorthTrying(problem)));
        Assert.True(IsWorthTrying(large with { Limits = large.Limits with { MaxLineLinks = 4 } }));

        static bool IsWorthTrying(ProblemSpec problem) => CapacityBound.IsWorthTrying(Problem.From(problem).Instance);
    }

    /// <returns>The bound, or 0 if no design carries everything.</returns>
    private static long Check(ProblemSpec problem)
    {
        var optimum = BruteForce.Best(problem);
        if (optimum.Unserved > 0)
        {
            return 0;
        }

        var bound = BoundOf(Problem.From(problem).Instance, optimum.Unprotected, seconds: 0.005);
        Assert.InRange(bound.Cost, 0, optimum.Cost);
        return bound.Cost;
    }

    /// <summary>It is told of no cost to meet, or it would stop at the optimum before it could pass it.</summary>
    private static LowerBound BoundOf(Instance instance, long unprotected, double seconds)
    {
        var best = Score.Unmeasured(0, long.MaxValue) with { UnprotectedUnits = unprotected };
        var allowance = new Allowance(seconds, IsTimed: false);
        var meter = new Meter(allowance, TimeProvider.System, TestContext.Current.CancellationToken);
        return CapacityBound.For(instance, best, meter);
    }
}
