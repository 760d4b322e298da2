namespace Lineweave.Reports.Page;

/// <summary>
/// The sections of a design, counted by margin in equal bins from the limit upwards. Each unit counts, so the bins add
/// up to the cost. Their number does not grow with the design.
/// </summary>
internal sealed class MarginHistogram
{
    private const int MostBins = 50;

    /// <summary>Margins are binned as whole hundredths, so that one on an edge falls on the right side of it.</summary>
    private const double HundredthsPerDb = 100;

    /// <summary>In hundredths. The widest covers every margin that a valid problem allows.</summary>
    private static readonly int[] BinWidths = [10, 20, 50, 100, 200, 500];

    private readonly int binWidth;

    public MarginHistogram(Survey survey, SignalFigures signal)
    {
        var sections = survey.Paths.SelectMany(path => path.Sections);
        var widestMargin = sections.Select(HundredthsOf).DefaultIfEmpty().Max();
        binWidth = BinWidths.First(width => widestMargin / width < MostBins);

        var binCount = (widestMargin / binWidth) + 1;
        Working = new long[binCount];
        Backup = new long[binCount];
        foreach (var path in survey.Paths)
        {
            var counts = path.IsBackup ? Backup : Working;
            foreach (var section in path.Sections)
            {
                counts[HundredthsOf(section) / binWidth] += path.Route.Units;
            }
        }

        int HundredthsOf(Section section) => (int)Math.Round(HundredthsPerDb * signal.MarginDb(section));
    }

    public long[] Working { get; }

    public long[] Backup { get; }

    public int BinCount => Working.Length;

    public long Tallest => Working.Zip(Backup, (working, backup) => working + backup).Max();

    /// <summary>The least margin that falls into a bin.</summary>
    public double StartDb(int bin) => bin * binWidth / HundredthsPerDb;
}
