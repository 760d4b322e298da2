namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>A line system that has earned more than its rent, and that the prices must therefore heed.</summary>
internal sealed class Candidate(LineShape shape, ReadOnlySpan<long> tolls)
{
    private readonly int[] ends = shape.Ends.ToArray();
    private readonly int[] nodes = shape.Nodes.ToArray();
    private readonly int[] firstInReach = shape.FirstInReach.ToArray();

    public LineShape Shape => new(ends, nodes, firstInReach);

    /// <summary>For each of its links.</summary>
    public long[] Tolls { get; } = tolls.ToArray();

    /// <summary>Its earnings less its rent, when last appraised.</summary>
    public long Surplus { get; set; }

    /// <summary>An estimate of how much of it the relaxation builds.</summary>
    public double Share { get; set; }

    public bool IsSameAs(Candidate other) => ends.AsSpan().SequenceEqual(other.ends);
}
