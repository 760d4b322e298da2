using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>A slice of the <see cref="CapacitySearch"/>.</summary>
internal sealed record SearchUnderTolls(Solution Start, Cooling Cooling, ulong Seed, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var search = new CapacitySearch(bench.Instance, bench.MeterFor(Allowance), new Dice(Seed));
        return new Outcome { Solutions = [search.Anneal(Start, Cooling)] };
    }
}
