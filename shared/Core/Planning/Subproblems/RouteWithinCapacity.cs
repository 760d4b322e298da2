using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Reroutes a design whose induced routes overfill a fibre.</summary>
internal sealed record RouteWithinCapacity(string Algorithm, Joins Joins) : Subproblem
{
    /// <summary>A follow-up has no share of the budget, so it has a fixed one. Most need far less.</summary>
    private static readonly Allowance Allowance = new(Seconds: 3, IsTimed: false);

    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var meter = bench.MeterFor(Allowance);
        var routing = new CapacityRouting(Algorithm, instance, Joins, meter);
        var solution = routing.Route(Flow.Given(instance));

        // The lines of any other algorithm are its answer, and must stay.
        if (Algorithm == Core.Algorithm.Search.Name())
        {
            solution = Alternation.From(solution, instance, meter);
        }

        var bound = instance.LinesAreGiven
            ? new LowerBound(routing.Bound, "the linear program for routing within capacity")
            : LowerBound.None;
        return new Outcome { Solutions = [solution], Bound = bound };
    }
}
