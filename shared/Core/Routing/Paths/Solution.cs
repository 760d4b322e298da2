using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>A design in compact form. Without <paramref name="Flows"/> its routes are the induced ones.</summary>
internal sealed record Solution(string Algorithm, Joins Joins, Score Score, Flow[]? Flows = null)
{
    /// <summary>Its routes were packed one by one, since the cheapest would overfill a fibre.</summary>
    public bool IsRerouted { get; init; }

    public IEnumerable<Flow> FlowsIn(Instance instance) => Flows ?? InducedRoutes.For(instance, Joins);

    /// <summary>With their wavelengths on the lines in service, which packed flows have already.</summary>
    public IEnumerable<Flow> TunedFlowsIn(Instance instance)
    {
        var spectrum = IsRerouted ? null : Spectrum.Of(instance);
        return spectrum?.TakeForAll(FlowsIn(instance)) ?? FlowsIn(instance);
    }

    /// <summary>The better of two. On a tie this one stays.</summary>
    public Solution OrBetter(Solution other) => other.Score.Beats(Score) ? other : this;
}
