namespace Lineweave.Core.Subproblems;

/// <summary>A slice of the <see cref="CapacitySearch"/>.</summary>
internal sealed record SearchUnderTolls(Solution Start, Cooling Cooling, ulong Seed, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench) =>
        new() { Solutions = [new CapacitySearch(bench.Instance, new Meter(Allowance, bench), new Dice(Seed)).Anneal(Start, Cooling)] };
}
