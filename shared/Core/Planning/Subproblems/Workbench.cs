using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>All that a subproblem may use. The clock is read only under a time limit.</summary>
internal sealed record Workbench(Instance Instance, TimeProvider Clock, CancellationToken Stop)
{
    public Meter MeterFor(Allowance allowance) => new(allowance, Clock, Stop);
}
