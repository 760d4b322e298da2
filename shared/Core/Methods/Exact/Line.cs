using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>A line system that is being laid, outwards from its first link.</summary>
/// <param name="Back">The tip that grows from the node where the line was begun.</param>
/// <param name="Front">The tip that grows from the far end of the first link.</param>
/// <param name="Links">How many links it has.</param>
/// <param name="Nodes">All its nodes.</param>
/// <param name="Passed">The nodes that it may not pass through again. Empty when nodes may repeat.</param>
internal readonly record struct Line<TBits>(Tip Back, Tip Front, int Links, TBits Nodes, TBits Passed)
    where TBits : IBinaryInteger<TBits>
{
    public bool IsOpen => Back.IsOpen || Front.IsOpen;

    /// <summary>From tip to tip.</summary>
    public Impairment Impairment => Front.Offset - Back.Offset;

    public double Km => Front.Offset.Km - Back.Offset.Km;

    /// <summary>Which tip the next decision is about. They take turns, which closes it in from both sides.</summary>
    public bool GrowsForwards => Front.IsOpen && (!Back.IsOpen || Links % 2 == 1);

    public TBits OpenTipNodes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var back = Back.IsOpen ? Bits.Only<TBits>(Back.Node) : TBits.Zero;
            var front = Front.IsOpen ? Bits.Only<TBits>(Front.Node) : TBits.Zero;
            return back | front;
        }
    }

    /// <summary>Whether the line could go on from this link end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpenAt(int end) => (Back.IsOpen && end == Back.End) || (Front.IsOpen && end == Front.End);

    /// <summary>The same line, ended at the tip whose turn it is.</summary>
    public Line<TBits> WithTipClosed()
    {
        if (GrowsForwards)
        {
            return this with { Front = Front with { IsOpen = false } };
        }

        return this with
        {
            Back = Back with { IsOpen = false },
        };
    }
}

/// <summary>One end of a <see cref="Line{TBits}"/>.</summary>
/// <param name="End">The outer end of its last link.</param>
/// <param name="Node">The node at that end.</param>
/// <param name="Offset">The impairment from the node where the line was begun: negative for the back tip.</param>
/// <param name="IsOpen">Whether the line may still grow here.</param>
internal readonly record struct Tip(int End, int Node, Impairment Offset, bool IsOpen);
