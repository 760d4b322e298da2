using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Reroutes a design whose induced routes overfill a fibre. Only the search's designs may have their lines changed too.</summary>
internal sealed record RouteWithinCapacity(string Algorithm, Joins Joins) : Subproblem
{
    private static readonly Allowance Allowance = new(Seconds: 3, IsTimed: false);

    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var meter = bench.MeterFor(Allowance);
        var routing = new CapacityRouting(Algorithm, bench.Instance, Joins, meter);
        var solution = routing.Route(Flow.Given(bench.Instance));
        return new Outcome
        {
            Solutions =
            [
                Algorithm == Core.Algorithm.Search.Name()
                    ? Alternation.From(solution, bench.Instance, meter)
                    : solution,
            ],
            Bound = bench.Instance.LinesAreGiven
                ? new LowerBound(routing.Bound, "the linear program for routing within capacity")
                : LowerBound.None,
        };
    }
}
