namespace Lineweave.Core.Methods.Rings;

/// <summary>All the units between two core positions, <paramref name="Low"/> before <paramref name="High"/>.</summary>
internal readonly record struct Chord(int Low, int High, long Units)
{
    public bool EndsAt(int position) => position == Low || position == High;

    /// <summary>Whether the ascending route passes through a position.</summary>
    public bool Straddles(int position) => Low < position && position < High;

    /// <summary>Whether the ascending route uses a link of the cycle. If not, the descending route does.</summary>
    public bool AscendsOver(int link) => Low <= link && link < High;

    public bool Crosses(Chord other)
    {
        var sharesAnEnd = EndsAt(other.Low) || EndsAt(other.High);
        return !sharesAnEnd && Straddles(other.Low) != Straddles(other.High);
    }
}
