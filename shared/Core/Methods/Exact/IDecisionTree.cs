using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Exact;

/// <summary>
/// A walk in a tree of decisions whose leaves are designs, among them an optimal one. The tree's shape depends on the
/// instance alone, so a list of choices names the same branch on every worker.
/// </summary>
internal interface IDecisionTree
{
    /// <summary>The work done so far, in the units of <see cref="Allowance"/>.</summary>
    long Work { get; }

    /// <summary>How many ways there are to take the next decision; 0 at a leaf.</summary>
    int Choices { get; }

    /// <summary>The line systems of the present leaf.</summary>
    Joins Design { get; }

    void Descend(int choice);

    void Ascend();

    /// <summary>
    /// No leaf below here that matters costs less. At a leaf it is the cost. It may stop counting at the cutoff.
    /// </summary>
    long Bound(long cutoff);
}
