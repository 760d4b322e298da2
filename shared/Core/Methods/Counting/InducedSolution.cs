using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Counting;

/// <summary>Scores line systems by the routes that they induce. Capacity is not considered.</summary>
internal static class InducedSolution
{
    /// <summary>The joins must form valid line systems.</summary>
    public static Solution Of(string algorithm, Instance instance, Joins joins, CancellationToken stop = default)
    {
        if (instance.HasConstraints)
        {
            return ConstrainedRoutes.Over(instance, joins, stop).AsSolution(algorithm, instance, joins);
        }

        if (instance.IsLarge)
        {
            // Bit sets are far quicker than tracing the routes, but leave the kilometres unknown.
            var counted = InducedCost.For(instance, new JoinEditor(joins));
            if (counted.IsExact)
            {
                var score = Score.Unmeasured(blockedUnits: 0, counted.Cost);
                return new Solution(algorithm, joins, score);
            }
        }

        var flows = InducedRoutes.For(instance, joins, stop);
        return new Solution(algorithm, joins, Score.Of(instance, joins, flows));
    }
}
