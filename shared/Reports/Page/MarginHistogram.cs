namespace Lineweave.Reports.Page;

/// <summary>
/// The sections of a design, counted by margin in equal bins from the limit upwards, and downwards too if live
/// sections fall short of it. Each unit counts, so the bins add up to the cost. Their number does not grow with the
/// design.
/// </summary>
internal sealed class MarginHistogram
{
    private const int MostBins = 50;

    /// <summary>Margins are binned as whole hundredths, so that one on an edge falls on the right side of it.</summary>
    private const double HundredthsPerDb = 100;

    /// <summary>In hundredths. The widest covers all margins up to the furthest, on both sides.</summary>
    private static readonly int[] BinWidths = [10, 20, 50, 100, 200, 500, 1_000, 2_000, 5_000];

    /// <summary>Nothing limits a live section's noise. A margin beyond this is counted here.</summary>
    private const double FurthestMarginDb = 1_000;

    private readonly int binWidth;

    public MarginHistogram(Survey survey, SignalFigures signal)
    {
        var sections = survey.Paths.SelectMany(path => path.Sections);
        var margins = sections.Select(signal.MarginDb).Append(0).Append(signal.SystemMarginDb);
        var hundredths = margins.Select(HundredthsOf).ToList();
        var least = hundredths.Min();
        var widest = hundredths.Max();
        binWidth = BinWidths.First(width => BinOf(widest, width) - BinOf(least, width) < MostBins);
        BinAtLimit = -BinOf(least, binWidth);

        var binCount = BinAtLimit + BinOf(widest, binWidth) + 1;
        Working = new long[binCount];
        Backup = new long[binCount];
        foreach (var path in survey.Paths)
        {
            var counts = path.IsBackup ? Backup : Working;
            foreach (var section in path.Sections)
            {
                var margin = HundredthsOf(signal.MarginDb(section));
                counts[BinAtLimit + BinOf(margin, binWidth)] += path.Route.Units;
            }
        }
    }

    public long[] Working { get; }

    public long[] Backup { get; }

    public int BinCount => Working.Length;

    /// <summary>The bin that starts at a margin of zero.</summary>
    public int BinAtLimit { get; }

    public long Tallest => Working.Zip(Backup, (working, backup) => working + backup).Max();

    /// <summary>The least margin that falls into a bin.</summary>
    public double StartDb(int bin) => (bin - BinAtLimit) * binWidth / HundredthsPerDb;

    private static int HundredthsOf(double marginDb) =>
        (int)Math.Round(HundredthsPerDb * Math.Clamp(marginDb, -FurthestMarginDb, FurthestMarginDb));

    /// <summary>Counted from the limit, so negative below it.</summary>
    private static int BinOf(int hundredths, int width) => (int)Math.Floor((double)hundredths / width);
}
