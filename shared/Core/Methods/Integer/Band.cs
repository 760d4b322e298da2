using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Integer;

/// <summary>
/// Wavelengths of one line that are free on just the same links. They are then alike, so interval colouring serves any
/// load up to their number, and the integer program need only count them.
/// </summary>
/// <param name="Numbers">The wavelengths.</param>
/// <param name="IsFreeAt">For each link along the line.</param>
internal sealed record Band(WavelengthSet Numbers, bool[] IsFreeAt)
{
    /// <summary>The one band of a line that is not in service.</summary>
    public static Band Whole(Instance instance, int[] line)
    {
        var numbers = new WavelengthRange(1, Math.Min(instance.Capacity, instance.Units));
        return new Band(WavelengthSet.Of([numbers]), [.. line.Select(_ => true)]);
    }

    /// <summary>The bands of a line in service.</summary>
    public static List<Band> Around(LiveLine live, Instance fibres)
    {
        var spectrum = Spectrum.Of(fibres)!;
        var free = fibres.Installed[live.Line].Select(end => TakeAll(spectrum, end)).ToList();
        var ranges = free.SelectMany(set => set.Ranges).ToList();
        var edges = ranges.Select(range => range.First).Union(ranges.Select(WavelengthSet.Past)).Order().ToList();
        var pieces = edges.Zip(edges.Skip(1), (first, past) => new WavelengthRange(first, past - first));
        var alike = pieces.GroupBy(FreeAlong, SameItems<bool>.Comparer);
        return [.. alike.Select(same => new Band(WavelengthSet.Of(same), same.Key))];

        bool[] FreeAlong(WavelengthRange piece) => [.. free.Select(set => set.Contains(piece))];
    }

    public bool IsFreeOn(int from, int to) => !IsFreeAt.AsSpan(from..to).Contains(false);

    /// <summary>Fills a link, and says which wavelengths that took.</summary>
    private static WavelengthSet TakeAll(Spectrum spectrum, int end)
    {
        var pieces = spectrum.TakeForAll([new Flow(Request: 0, long.MaxValue, [end])]);
        return WavelengthSet.Of(pieces.Select(piece => new WavelengthRange(piece.Tuning![0], piece.Units)));
    }
}
