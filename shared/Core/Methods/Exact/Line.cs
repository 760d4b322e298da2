using System.Numerics;

namespace Lineweave.Core.Methods.Exact;

/// <summary>One end of a line system that is being laid: its last link's end, and how far along the line that is.</summary>
internal readonly record struct Tip(int End, int Node, double Km, bool IsOpen);

/// <summary>A line system that is being laid, outwards from its first link. <paramref name="Back"/> lies at negative kilometres.</summary>
internal readonly record struct Line<TBits>(Tip Back, Tip Front, int Links, TBits Nodes, TBits Passed)
    where TBits : IBinaryInteger<TBits>
{
    public bool IsOpen => Back.IsOpen || Front.IsOpen;

    public double Km => Front.Km - Back.Km;
}
