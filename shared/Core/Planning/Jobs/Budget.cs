using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>
/// What a job may spend on searching and proving, and how much of it is gone. Under a time limit that is time on the
/// clock. Otherwise it is work, counted in seconds of one core, and nothing depends on the machine.
/// </summary>
internal sealed class Budget(Job job, Plan plan, Pace pace)
{
    private const int MostWidth = 64;

    public bool IsTimed => job.Options.TimeLimit is not null;

    /// <summary>How many subproblems a round should have.</summary>
    public int Width => IsTimed ? Math.Clamp(pace.Slots, 1, MostWidth) : Math.Min(WidthForEffort, MostWidth);

    /// <summary>The whole budget, in seconds for each of <see cref="Width"/> subproblems.</summary>
    public double Seconds => job.SolvingTime?.TotalSeconds ?? (job.Options.Effort * DefaultCoreSeconds / Width);

    public double SecondsUsed => IsTimed ? pace.Elapsed.TotalSeconds : plan.SecondsGranted;

    public double FractionUsed => Math.Min(1, SecondsUsed / Seconds);

    /// <summary>Grows with the choices that there are to make, levels off, and grows again past 100 nodes.</summary>
    public double DefaultCoreSeconds =>
        Math.Min(
            0.0002 + (1e-5 * job.Instance.TurnCount * job.Instance.TurnCount),
            0.7 * Math.Clamp(job.Instance.Network.NodeCount / 100.0, 1, 20)
        );

    /// <summary>Soon enough for a desktop's cores, and then wider only as fast as keeps each subproblem well worth its trip over a bus.</summary>
    private int WidthForEffort => 2 * Math.Min((int)Math.Sqrt(job.Options.Effort), 4 + (job.Options.Effort / 128));

    /// <summary>The seconds until so much of the budget is used.</summary>
    public double SecondsUntil(double fraction) => Math.Max(0, (fraction * Seconds) - SecondsUsed);

    /// <summary>A round of <see cref="Width"/> subproblems, or of <paramref name="count"/>, that are each allowed so many seconds.</summary>
    public Round Grant(
        Plan next,
        double seconds,
        string phase,
        Func<int, Allowance, Subproblem> make,
        int? count = null
    ) =>
        new(
            next with
            {
                SecondsGranted = plan.SecondsGranted + seconds,
                Waiting = [],
            },
            [
                .. next.Waiting,
                .. Enumerable.Range(0, count ?? Width).Select(index => make(index, new Allowance(seconds, IsTimed))),
            ],
            phase
        );

    public ulong SeedFor(int index) => Dice.SeedFor(job.Options.Seed, plan.Round, index);
}
