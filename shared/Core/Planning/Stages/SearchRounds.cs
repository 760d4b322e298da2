using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;

namespace Lineweave.Core.Planning.Stages;

/// <summary>What the rounds of every kind of search have in common.</summary>
internal static class SearchRounds
{
    public const string Phase = "searching";

    /// <summary>Short rounds keep progress fresh, and lose little when a worker dies.</summary>
    public const double LongestSeconds = 2;

    /// <summary>A round shorter than this share of the wanted length is not worth starting.</summary>
    private const double LeastShareOfWanted = 0.2;

    /// <summary>About what a move stakes, which is the scale of every temperature.</summary>
    public static double CostPerNode(Job job, Plan plan) =>
        Math.Max(1.0, plan.Best!.Score.Cost) / job.Instance.Network.NodeCount;

    /// <summary>About how many times the whole budget could try each link end.</summary>
    public static double SweepsIn(Job job, Budget budget)
    {
        var work = budget.Seconds * budget.Width * Allowance.WorkPerSecond;
        return work / Annealer.WorkPerSweep(job.Instance);
    }

    /// <summary>The cheapest routes over the best design's lines would overfill a fibre.</summary>
    public static bool IsRerouted(Job job, Plan plan) => job.Instance.MayFillFibers && plan.Best!.IsRerouted;

    /// <summary>The length of each of some equal rounds that fill the time left, or 0 if too little is left.</summary>
    public static double EvenSeconds(double secondsLeft, double wanted)
    {
        if (secondsLeft < LeastShareOfWanted * wanted)
        {
            return 0;
        }

        var rounds = Math.Max(1, Math.Round(secondsLeft / wanted));
        return secondsLeft / rounds;
    }
}
