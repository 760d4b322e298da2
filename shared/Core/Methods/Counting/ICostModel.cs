using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Follows the cost of some requests as a <see cref="JoinEditor"/> changes. It allocates nothing per move.
/// </summary>
internal interface ICostModel
{
    /// <summary>The cost as of the last commit.</summary>
    long Cost { get; }

    /// <summary>Whether <see cref="Cost"/> is the routes' true cost, and not only a guide for the search.</summary>
    bool IsExact { get; }

    /// <summary>The work done so far, in the units of <see cref="Allowance"/>.</summary>
    long Work { get; }

    /// <summary>
    /// What the editor's move would add to the cost. A result up to <paramref name="limit"/> is exact; a move that
    /// looks set to pass the limit may be given up half counted, with a result above it.
    /// </summary>
    long Propose(long limit);

    /// <summary>Keeps the move that was proposed.</summary>
    void Commit();

    /// <summary>Forgets the move that was proposed. The editor is rolled back separately.</summary>
    void Rollback();

    /// <summary>
    /// Between moves: lets the model count the longest routes short, up to this share of the units, if that is quicker.
    /// </summary>
    void Overlook(double shareOfUnits) { }

    /// <summary>Between moves: ends <see cref="Overlook"/>.</summary>
    void CountAll() { }
}
