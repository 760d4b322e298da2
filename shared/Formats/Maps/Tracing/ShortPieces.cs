namespace Lineweave.Formats.Maps.Tracing;

/// <summary>
/// Joins each line that is too short to leave its place to the lines that continue it. A survey draws a cable from
/// manhole to manhole, and taken one by one such pieces would all be dropped, with their length.
/// </summary>
/// <remarks>The ends of cable n have the numbers 2n and 2n + 1.</remarks>
internal sealed class ShortPieces
{
    /// <summary>The widest gap between two pieces that touch.</summary>
    private const double MostGapKm = 0.025;

    /// <summary>A third end makes a fork, unless it is this many times as far, and a little more.</summary>
    private const double ClearFactor = 2;
    private const double ClearKm = 0.0001;

    /// <summary>A winding piece may be this many times the reach, and still end where it starts.</summary>
    private const double MostWinding = 2;

    private const int None = -1;

    private readonly IReadOnlyList<Cable> cables;
    private readonly List<Spot> ends;
    private readonly int[] partners;

    private ShortPieces(IReadOnlyList<Cable> cables)
    {
        this.cables = cables;
        ends = [.. cables.SelectMany(cable => new[] { Spot.Of(cable.Start), Spot.Of(cable.End) })];
        partners = [.. Enumerable.Repeat(None, ends.Count)];
    }

    public static IReadOnlyList<Cable> Join(IReadOnlyList<Cable> cables, double reachKm, FileContents contents)
    {
        var shortOnes = Enumerable.Range(0, cables.Count).Where(i => IsShort(cables[i], reachKm)).ToList();
        if (shortOnes.Count == 0)
        {
            return cables;
        }

        var pieces = new ShortPieces(cables);
        pieces.Pair(shortOnes, Math.Min(MostGapKm, reachKm), contents.Place);
        var joined = pieces.Chains();
        contents.Findings.Note(cables.Count - joined.Count, "short line", "Joined {0} end to end with the next.");
        return joined;
    }

    private static bool IsShort(Cable cable, double reachKm) =>
        cable.Km <= MostWinding * reachKm && Spot.KmBetween(cable.Start, cable.End) <= reachKm;

    private static int CableOf(int end) => end / 2;

    private static int StartOf(int cable) => 2 * cable;

    private static int Opposite(int end) => end ^ 1;

    private void Pair(List<int> shortOnes, double gapKm, Place file)
    {
        var index = new SpotIndex(ends, file);
        foreach (var end in shortOnes.SelectMany(cable => new[] { StartOf(cable), Opposite(StartOf(cable)) }))
        {
            var other = SoleNeighbour(end, index, gapKm);
            if (other != None && SoleNeighbour(other, index, gapKm) == end)
            {
                partners[end] = other;
                partners[other] = end;
            }
        }
    }

    private int SoleNeighbour(int end, SpotIndex index, double gapKm)
    {
        var near = index.Within(gapKm, ends[end]).FindAll(other => CableOf(other) != CableOf(end));
        if (near.Count < 2)
        {
            return near.FirstOrDefault(None);
        }

        var nearestKm = ends[end].KmTo(ends[near[0]]);
        var nextKm = ends[end].KmTo(ends[near[1]]);
        return nextKm > (ClearFactor * nearestKm) + ClearKm ? near[0] : None;
    }

    private List<Cable> Chains()
    {
        var chains = new List<Cable>();
        var isTaken = new bool[cables.Count];
        for (var cable = 0; cable < cables.Count; cable++)
        {
            if (isTaken[cable])
            {
                continue;
            }

            var pieces = new List<Cable>();
            for (var end = HeadOf(cable); end != None && !isTaken[CableOf(end)]; end = partners[Opposite(end)])
            {
                var number = CableOf(end);
                isTaken[number] = true;
                pieces.Add(end == StartOf(number) ? cables[number] : cables[number].Reversed());
            }

            chains.Add(pieces.Count == 1 ? pieces[0] : Cable.Joined(pieces));
        }

        return chains;
    }

    /// <summary>The end at which the cable's chain starts. In a ring any will do.</summary>
    private int HeadOf(int cable)
    {
        var head = StartOf(cable);
        while (partners[head] != None && CableOf(partners[head]) != cable)
        {
            head = Opposite(partners[head]);
        }

        return head;
    }
}
