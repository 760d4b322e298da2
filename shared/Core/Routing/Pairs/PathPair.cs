using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>A working path and a backup. While they are being searched for, they may still share a risk.</summary>
internal sealed record PathPair(PricedPath Working, PricedPath Backup)
{
    public double Price => Working.Price + Backup.Price;

    /// <summary>The cheaper pair is the better, and of two at one price the shorter.</summary>
    public (double Price, double Km) Rank => (Price, Working.Km + Backup.Km);

    /// <summary>
    /// A working path's length limit is never the looser one, so this keeps a pair within its limits.
    /// </summary>
    public PathPair WithShorterWorking() => Backup.Km < Working.Km ? new PathPair(Backup, Working) : this;

    public bool Beats(PathPair? other) => other is null || Rank.CompareTo(other.Rank) < 0;
}
