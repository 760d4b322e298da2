namespace Lineweave.Core.Model.Instances;

/// <summary>Wavelength numbers, as ascending ranges with gaps between them. It never changes.</summary>
internal sealed class WavelengthSet
{
    private readonly WavelengthRange[] ranges;

    private WavelengthSet(WavelengthRange[] ranges) => this.ranges = ranges;

    public IReadOnlyList<WavelengthRange> Ranges => ranges;

    public bool IsEmpty => ranges.Length == 0;

    public long Count => ranges.Sum(range => range.Count);

    /// <summary>The ranges may overlap, and come in any order.</summary>
    public static WavelengthSet Of(IEnumerable<WavelengthRange> ranges)
    {
        var merged = new List<WavelengthRange>();
        foreach (var range in ranges.OrderBy(range => range.First))
        {
            var touchesLast = merged.Count > 0 && range.First <= Past(merged[^1]);
            if (touchesLast)
            {
                var past = Math.Max(Past(merged[^1]), Past(range));
                merged[^1] = Between(merged[^1].First, past);
            }
            else
            {
                merged.Add(range);
            }
        }

        return new WavelengthSet([.. merged]);
    }

    /// <summary>The first number after a range.</summary>
    public static long Past(WavelengthRange range) => range.First + range.Count;

    public bool Contains(WavelengthRange wanted) =>
        Array.Exists(ranges, range => range.First <= wanted.First && Past(wanted) <= Past(range));

    public WavelengthSet With(WavelengthRange range) => Of([.. ranges, range]);

    public WavelengthSet Without(WavelengthRange range) => Intersect(new WavelengthSet([range]).Gaps(long.MaxValue));

    /// <summary>The numbers from 1 that it lacks, up to but not including <paramref name="past"/>.</summary>
    public WavelengthSet Gaps(long past)
    {
        var gaps = new List<WavelengthRange>(ranges.Length + 1);
        var first = 1L;
        foreach (var range in ranges)
        {
            AddUnlessEmpty(gaps, first, Math.Min(range.First, past));
            first = Past(range);
        }

        AddUnlessEmpty(gaps, first, past);
        return new WavelengthSet([.. gaps]);
    }

    public WavelengthSet Intersect(WavelengthSet other)
    {
        var common = new List<WavelengthRange>();
        var mine = 0;
        var theirs = 0;
        while (mine < ranges.Length && theirs < other.ranges.Length)
        {
            var one = ranges[mine];
            var another = other.ranges[theirs];
            AddUnlessEmpty(common, Math.Max(one.First, another.First), Math.Min(Past(one), Past(another)));
            if (Past(one) < Past(another))
            {
                mine++;
            }
            else
            {
                theirs++;
            }
        }

        return new WavelengthSet([.. common]);
    }

    private static WavelengthRange Between(long first, long past) => new(first, past - first);

    private static void AddUnlessEmpty(List<WavelengthRange> list, long first, long past)
    {
        if (first < past)
        {
            list.Add(Between(first, past));
        }
    }
}
