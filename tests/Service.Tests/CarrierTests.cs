using Lineweave.Mapping;
using Lineweave.Queue.V1;

namespace Lineweave.Service.Tests;

/// <summary>The carrier's fields, through real workers.</summary>
public sealed class CarrierTests(ServersFixture shared)
{
    [Fact]
    public async Task Protected_designs_equal_those_that_threads_make_with_room_and_with_full_fibres()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync(slots: 2));
        var roomy = Protected();
        var crowded = Protected();
        crowded.Problem.Limits.WavelengthsPerFiber = 16;

        foreach (var request in new[] { roomy, crowded })
        {
            var design = await gateway.Client.SolveWholeAsync(request, Problems.Patiently);

            Assert.Equal(Problems.DesignInProcess(request), design);
            Assert.Contains(design.Routes, route => route.Backup is not null);
            Assert.Equal(request == crowded, design.Unprotected.Any(entry => entry.Reason == "capacity"));
        }

        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public async Task A_priced_design_with_backups_and_a_signal_limit_equals_the_one_that_threads_make()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync(slots: 2));
        var request = Protected();
        request.Problem.Objective = Objective.Price;
        request.Problem.Limits.WavelengthsPerFiber = 16;
        request.Problem.Limits.MinGsnrDb = 18;
        foreach (var link in request.Problem.Network.Links)
        {
            link.FiberPairs = 3;
        }

        var design = await gateway.Client.SolveWholeAsync(request, Problems.Patiently);

        Assert.Equal(Problems.DesignInProcess(request), design);
        Assert.InRange(design.Materials.Total.Price, design.PriceBound, design.Summary.ShortestPathPrice - 1);
        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public void Only_a_problem_with_later_fields_gets_subproblems_that_a_worker_of_the_first_release_refuses()
    {
        Assert.All(FirstRoundOf(Protected()), work => Assert.NotNull(work.WithLaterFields));
        Assert.All(FirstRoundOf(Problems.Backbone), work => Assert.Null(work.WithLaterFields));

        static IEnumerable<Subproblem> FirstRoundOf(SolveRequest request) =>
            JobPlanner
                .For(request.Problem, null)
                .Start(slots: 1)
                .Work.Select(work => Subproblem.Parser.Unpack(work.Subproblem));
    }

    private static SolveRequest Protected()
    {
        var request = Problems.Backbone;
        var problem = request.Problem;
        var demands = problem.Demands.Take(50).ToList();
        problem.Demands.Clear();
        problem.Demands.Add(demands);
        problem.Limits.MaxStretch = 1.5;
        problem.Network.Links[0].RiskGroups.Add("duct");
        problem.Network.Links[1].RiskGroups.Add("duct");
        problem.Demands[1].MaxKm = 1_500;

        Protection[] inTurn = [Protection.Link, Protection.Node, Protection.None];
        foreach (var (i, demand) in problem.Demands.Index())
        {
            demand.Protection = inTurn[i % inTurn.Length];
        }

        return request;
    }
}
