using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>Walks every line system that begins at a link end, to find those that earn more than their rent.</summary>
/// <remarks>
/// A line inherits the tolls of the line that is one link shorter, so that most are cleared by pricing only their tip.
/// The others have their tolls refitted.
/// </remarks>
internal sealed class LineCensus
{
    private const int CandidatesPerStart = 3;

    /// <summary>A line is not worth noting if another from its start has so many times its surplus.</summary>
    private const int MostTimesOutdone = 2;

    private const int LinesPerMeterReading = 4096;

    private readonly Prices prices;
    private readonly Meter meter;
    private readonly LineWalk walk;
    private readonly Appraiser appraiser;
    private readonly TollFitter fitter;

    /// <summary>The tolls of the walk, and of each of its beginnings, by their length.</summary>
    private readonly long[][] tollsOf;

    /// <summary>By their surplus for each link.</summary>
    private readonly PriorityQueue<Candidate, long> noted = new();
    private long mostSurplusPerLink;
    private long surplusToNote;
    private long lineCount;
    private long workCharged;
    private bool isStopped;

    public LineCensus(Instance instance, Prices prices, Meter meter)
    {
        this.prices = prices;
        this.meter = meter;
        walk = new LineWalk(instance);
        appraiser = new Appraiser(instance, prices);
        var mostStops = LineWalk.MostStopsIn(instance.Network);
        fitter = new TollFitter(appraiser, mostStops);
        tollsOf = [.. Enumerable.Range(0, mostStops).Select(length => new long[length])];
    }

    /// <summary>Adds the worst offenders that begin at these ends to the candidates.</summary>
    /// <returns>No such line has a greater surplus for each link. Null if the meter stopped the census.</returns>
    public long? Take(IEnumerable<int> starts, List<Candidate> candidates)
    {
        var most = 0L;
        foreach (var start in starts)
        {
            mostSurplusPerLink = 0;
            surplusToNote = 0;
            Visit(start, earningsBefore: 0, rentBefore: 0);
            most = Math.Max(most, mostSurplusPerLink);
            while (noted.TryDequeue(out var candidate, out _))
            {
                if (!candidates.Exists(candidate.IsSameAs))
                {
                    candidates.Add(candidate);
                }
            }
        }

        Charge();
        return isStopped ? null : most;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int end, long earningsBefore, long rentBefore)
    {
        lineCount++;
        if (lineCount % LinesPerMeterReading == 0)
        {
            Charge();
            isStopped = meter.IsSpent;
        }

        if (isStopped)
        {
            return;
        }

        walk.Take(end);
        var line = walk.Shape;
        var tip = walk.Length - 1;
        var tolls = tollsOf[walk.Length];
        tollsOf[tip].AsSpan().CopyTo(tolls);
        tolls[tip] = 0;

        var rent = rentBefore + prices.RentOfStep(line, tip);
        var earnings = earningsBefore + appraiser.EarningsOfTip(line, tolls);
        var mostUnnoted = rent + (surplusToNote * walk.Length);
        if (walk.IsForwards && earnings > mostUnnoted)
        {
            earnings = fitter.Lower(line, tolls, earnings, goal: mostUnnoted);
            if (earnings > mostUnnoted)
            {
                Note(new Candidate(line, tolls), surplus: earnings - rent);
            }
        }

        foreach (var next in walk.Onward)
        {
            if (walk.CanTake(next))
            {
                Visit(next, earnings, rent);
            }
        }

        walk.StepBack();
    }

    /// <summary>The bar for noting never passes the greatest surplus, which therefore holds for every line.</summary>
    private void Note(Candidate candidate, long surplus)
    {
        var surplusPerLink = (surplus + walk.Length - 1) / walk.Length;
        mostSurplusPerLink = Math.Max(mostSurplusPerLink, surplusPerLink);
        surplusToNote = Math.Max(surplusToNote, mostSurplusPerLink / MostTimesOutdone);
        noted.Enqueue(candidate, surplusPerLink);
        if (noted.Count > CandidatesPerStart && noted.TryDequeue(out _, out var least))
        {
            surplusToNote = Math.Max(surplusToNote, least);
        }
    }

    private void Charge()
    {
        meter.Spend(appraiser.Work - workCharged);
        workCharged = appraiser.Work;
    }
}
