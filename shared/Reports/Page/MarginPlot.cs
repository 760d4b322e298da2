using System.Xml.Linq;
using static Lineweave.Reports.Map.Svg;

namespace Lineweave.Reports.Page;

/// <summary>Draws a histogram of the margins, with the backups stacked on the working paths.</summary>
internal sealed class MarginPlot
{
    // The whole drawing, and the edges of the grid in it, in pixels.
    private const double Width = 960;
    private const double Height = 270;
    private const double Left = 84;
    private const double Right = 936;
    private const double Top = 34;
    private const double Bottom = 224;

    // Where the words stand: the key above the grid, and the numbers beside and below it.
    private const double KeyBaseline = 16;
    private const double KeyEntryWidth = 130;
    private const double SwatchSize = 10;
    private const double TextGap = 6;
    private const double HalfTextHeight = 4;
    private const double NumberBaseline = Bottom + 17;
    private const double CaptionBaseline = Bottom + 38;

    private const double BarGap = 1;

    /// <summary>One weak section must show beside a million others.</summary>
    private const double LeastBarHeight = 2;

    private const int MostCountSteps = 5;
    private const int MostMarginSteps = 15;

    private static readonly long[] RoundFactors = [1, 2, 5];

    private readonly SignalFigures signal;
    private readonly MarginHistogram histogram;
    private readonly long countStep;
    private readonly long topCount;

    public MarginPlot(Survey survey, SignalFigures signal)
    {
        this.signal = signal;
        histogram = new MarginHistogram(survey, signal);
        countStep = RoundStep(histogram.Tallest, MostCountSteps);
        var steps = (histogram.Tallest + countStep - 1) / countStep;
        topCount = Math.Max(1, steps) * countStep;
    }

    public XElement Draw() =>
        Tag(
            "svg",
            ("class", "margins"),
            ("viewBox", $"0 0 {Width} {Height}"),
            ("role", "img"),
            ("aria-label", "Sections by their margin. The table below lists the same sections, weakest first."),
            SystemMarginBand(),
            CountAxis(),
            Enumerable.Range(0, histogram.BinCount).Select(Bar),
            MarginAxis(),
            Key()
        );

    /// <summary>The least of 1, 2, 5, 10, 20 and so on that covers a range in so many steps.</summary>
    private static long RoundStep(long range, int mostSteps)
    {
        for (var power = 1L; ; power *= 10)
        {
            foreach (var factor in RoundFactors)
            {
                if (factor * power * mostSteps >= range)
                {
                    return factor * power;
                }
            }
        }
    }

    private static XElement Text(double x, double y, string anchor, string text) =>
        Tag("text", ("x", x), ("y", y), ("text-anchor", anchor), text);

    private static XElement Rectangle(string role, double x, double y, double width, double height) =>
        Tag("rect", ("class", role), ("x", x), ("y", y), ("width", width), ("height", height));

    private static XElement Rule(string role, double x1, double y1, double x2, double y2) =>
        Tag("line", ("class", role), ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2));

    private double XOf(double marginDb)
    {
        var leastDb = histogram.StartDb(0);
        var rangeDb = histogram.StartDb(histogram.BinCount) - leastDb;
        return Left + ((Right - Left) * (marginDb - leastDb) / rangeDb);
    }

    private double HeightOf(long count) => (Bottom - Top) * count / topCount;

    private double BarHeightOf(long count) => count == 0 ? 0 : Math.Max(LeastBarHeight, HeightOf(count));

    private XElement SystemMarginBand() =>
        Rectangle("reserved", XOf(0), Top, XOf(signal.SystemMarginDb) - XOf(0), Bottom - Top);

    private XElement? Bar(int bin)
    {
        var working = histogram.Working[bin];
        var backup = histogram.Backup[bin];
        if (working + backup == 0)
        {
            return null;
        }

        var fromDb = histogram.StartDb(bin);
        var toDb = histogram.StartDb(bin + 1);
        var x = XOf(fromDb) + BarGap;
        var width = XOf(toDb) - BarGap - x;
        var workingTop = Bottom - BarHeightOf(working);
        var backupTop = workingTop - BarHeightOf(backup);
        var ofBackups = backup > 0 ? $", {backup:N0} of backups" : "";
        return Tag(
            "g",
            ("class", "bin"),
            Tag("title", $"{fromDb} to {toDb} dB: {Count(working + backup, "section")}{ofBackups}"),
            Rectangle("working", x, workingTop, width, Bottom - workingTop),
            Rectangle("backup", x, backupTop, width, workingTop - backupTop)
        );
    }

    private IEnumerable<XElement> CountAxis()
    {
        yield return Text(Left - TextGap, KeyBaseline, "end", "sections");
        for (var count = 0L; count <= topCount; count += countStep)
        {
            var y = Bottom - HeightOf(count);
            yield return Rule("grid", Left, y, Right, y);
            yield return Text(Left - TextGap, y + HalfTextHeight, "end", $"{count:N0}");
        }
    }

    private IEnumerable<XElement> MarginAxis()
    {
        var binsPerStep = (int)RoundStep(histogram.BinCount, MostMarginSteps);
        for (var bin = histogram.BinAtLimit % binsPerStep; bin <= histogram.BinCount; bin += binsPerStep)
        {
            var marginDb = histogram.StartDb(bin);
            yield return Text(XOf(marginDb), NumberBaseline, "middle", $"{marginDb}");
        }

        var caption = $"margin in dB over the limit of {signal.LimitDb:0.###} dB";
        yield return Text((Left + Right) / 2, CaptionBaseline, "middle", caption);
        yield return Rule("limit", XOf(0), Top, XOf(0), Bottom);
    }

    private IEnumerable<XElement> Key()
    {
        List<(string Role, string Words)> entries = [("working", "working paths")];
        if (histogram.Backup.Any(count => count > 0))
        {
            entries.Add(("backup", "backups"));
        }

        if (signal.SystemMarginDb > 0)
        {
            entries.Add(("reserved", "system margin"));
        }

        var x = Right - (entries.Count * KeyEntryWidth);
        foreach (var (role, words) in entries)
        {
            yield return Rectangle(role, x, KeyBaseline - SwatchSize, SwatchSize, SwatchSize);
            yield return Text(x + SwatchSize + TextGap, KeyBaseline, "start", words);
            x += KeyEntryWidth;
        }
    }
}
