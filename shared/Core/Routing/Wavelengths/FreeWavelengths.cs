using System.Runtime.InteropServices;

namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>The wavelength numbers that are free at one point of a line system, as ascending ranges.</summary>
internal sealed class FreeWavelengths(long count)
{
    private readonly List<WavelengthRange> free = [new(First: 1, count)];

    // Scratch space, since a design may have millions of sections.
    private readonly List<WavelengthRange> taken = [];
    private readonly List<long> firsts = [];

    public void Release(IEnumerable<WavelengthRange[]> sections)
    {
        foreach (var ranges in sections)
        {
            free.AddRange(ranges.AsSpan());
        }

        var all = CollectionsMarshal.AsSpan(free);
        SortByFirst(all);
        var mergedCount = 0;
        foreach (var range in all)
        {
            var last = mergedCount - 1;
            var continuesLast = last >= 0 && all[last].First + all[last].Count == range.First;
            if (continuesLast)
            {
                all[last] = all[last] with { Count = all[last].Count + range.Count };
            }
            else
            {
                all[mergedCount] = range;
                mergedCount++;
            }
        }

        CollectionsMarshal.SetCount(free, mergedCount);
    }

    /// <summary>So many numbers must be free. They come as a single range where one fits.</summary>
    /// <returns>The ranges, which hold until the next call.</returns>
    public ReadOnlySpan<WavelengthRange> Take(long units)
    {
        taken.Clear();
        while (units > 0)
        {
            var choice = FirstThatHoldsOrWidest(units);
            var range = free[choice];
            var used = Math.Min(units, range.Count);
            taken.Add(range with { Count = used });
            units -= used;
            if (used == range.Count)
            {
                free.RemoveAt(choice);
            }
            else
            {
                free[choice] = new WavelengthRange(range.First + used, range.Count - used);
            }
        }

        var ranges = CollectionsMarshal.AsSpan(taken);
        SortByFirst(ranges);
        return ranges;
    }

    private void SortByFirst(Span<WavelengthRange> ranges)
    {
        firsts.Clear();
        foreach (var range in ranges)
        {
            firsts.Add(range.First);
        }

        CollectionsMarshal.AsSpan(firsts).Sort(ranges);
    }

    private int FirstThatHoldsOrWidest(long units)
    {
        var choice = 0;
        for (var i = 1; i < free.Count && free[choice].Count < units; i++)
        {
            if (free[i].Count > free[choice].Count)
            {
                choice = i;
            }
        }

        return choice;
    }
}
