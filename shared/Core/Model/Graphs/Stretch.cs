namespace Lineweave.Core.Model.Graphs;

/// <summary>
/// The links <paramref name="From"/> up to <paramref name="To"/> of a line system, and which way they are ridden.
/// </summary>
internal readonly record struct Stretch(int Line, int From, int To, bool Backwards)
{
    /// <summary>Its link ends in the order of travel.</summary>
    public int[] EndsOn(int[] line) => Backwards ? End.Reverse(line[From..To]) : line[From..To];
}
