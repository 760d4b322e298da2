namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>The wavelength numbers that are free at one point of a line system, as ascending ranges.</summary>
internal sealed class FreeWavelengths(long count)
{
    private List<WavelengthRange> free = [new(First: 1, count)];

    public void Release(IEnumerable<WavelengthRange> ranges)
    {
        var merged = new List<WavelengthRange>();
        foreach (var range in free.Concat(ranges).OrderBy(range => range.First))
        {
            var continuesLast = merged.Count > 0 && merged[^1].First + merged[^1].Count == range.First;
            if (continuesLast)
            {
                merged[^1] = merged[^1] with { Count = merged[^1].Count + range.Count };
            }
            else
            {
                merged.Add(range);
            }
        }

        free = merged;
    }

    /// <summary>So many numbers must be free. They come as a single range where one fits.</summary>
    public WavelengthRange[] Take(long units)
    {
        var taken = new List<WavelengthRange>(1);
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

        taken.Sort((a, b) => a.First.CompareTo(b.First));
        return [.. taken];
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
