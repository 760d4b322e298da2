namespace Lineweave.Core.Model.Problems;

/// <summary>The largest problem that is accepted. Within these, no cost overflows 64 bits.</summary>
internal static class SizeLimits
{
    public const int Nodes = 5_000;
    public const int Links = 20_000;
    public const int Demands = 250_000;
    public const long UnitsPerDemand = 1_000_000_000_000;
    public const long TotalUnits = 100_000_000_000_000;

    /// <summary>The characters of one id.</summary>
    public const int IdLength = 200;

    /// <summary>The length of one link.</summary>
    public const double Km = 1e9;

    /// <summary>The fibre pairs of one link.</summary>
    public const int FiberPairs = 10_000;

    /// <summary>On the courses of all links together.</summary>
    public const int Waypoints = 1_000_000;

    public const int InputBytes = 64 * 1024 * 1024;
    public const int RequestsInBatch = 1_000;

    /// <summary>In one file or request. An empty one takes two bytes there, and fifty times that in memory.</summary>
    public const int Objects = 2_000_000;

    /// <summary>The highest number that a wavelength may have, which keeps sums of them within 64 bits.</summary>
    internal const long WavelengthNumber = 1_000_000_000_000_000_000;

    /// <summary>Ranges of live wavelengths, each counted on every link of its section.</summary>
    internal const long LiveRanges = 20_000_000;
}
