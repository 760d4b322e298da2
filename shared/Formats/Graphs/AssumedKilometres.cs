namespace Lineweave.Formats.Graphs;

/// <summary>Doubts lengths that name no unit, and were taken for kilometres, where they look like metres.</summary>
internal static class AssumedKilometres
{
    /// <summary>Few links on land are longer, and many are when counted in metres.</summary>
    private const double LongKm = 2_000;

    /// <summary>Half of the way round the Earth.</summary>
    private const double ImpossibleKm = 20_000;

    public static void Check(FileContents contents)
    {
        var lengths = contents.Spans.Select(span => span.Km).OfType<double>().ToList();
        var impossible = lengths.Count(km => km > ImpossibleKm);
        if (2 * impossible > lengths.Count)
        {
            throw contents.Place.Malformed(
                $"The lengths name no unit, and {impossible:N0} of {lengths.Count:N0} are over {ImpossibleKm:N0}. "
                    + "Give --unit length=m if they are metres, or --unit length=km."
            );
        }

        var longOnes = lengths.Count(km => km > LongKm);
        if (2 * longOnes > lengths.Count)
        {
            contents.Findings.Note(
                longOnes,
                "link",
                $"Took {{0}} to be over {LongKm:N0} km long, as no unit is named. For metres, use --unit length=m."
            );
        }
    }
}
