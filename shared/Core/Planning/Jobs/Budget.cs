using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>
/// What a job may spend on searching and proving, and how much of it is gone. Under a time limit that is time on the
/// clock. Otherwise it is work, counted in seconds of one core, and nothing depends on the machine.
/// </summary>
internal sealed class Budget(Job job, Plan plan, Pace pace)
{
    /// <summary>The most subproblems in a round.</summary>
    private const int MostWidth = 64;

    /// <summary>Rounds widen two subproblems at a time.</summary>
    private const int WidthStep = 2;

    /// <summary>So many steps come with the square root of the effort, which soon fills a desktop's cores.</summary>
    private const int QuickSteps = 4;

    /// <summary>Each further step takes this much effort, which keeps a subproblem worth its trip over a bus.</summary>
    private const int EffortPerSlowStep = 128;

    /// <summary>The default budget of a network with no choice to make.</summary>
    private const double LeastSeconds = 0.0002;

    /// <summary>A small network's default budget grows with the square of its turns.</summary>
    private const double SecondsPerSquaredTurn = 1e-5;

    /// <summary>It levels off here, so that a default run takes about a second.</summary>
    private const double PlateauSeconds = 0.7;

    /// <summary>Past so many nodes it grows again, in proportion to them.</summary>
    private const double PlateauNodes = 100;

    /// <summary>It ends at this multiple of the plateau.</summary>
    private const double MostPlateaus = 20;

    /// <summary>
    /// Moves are far dearer when requests are constrained or priced, so those get a multiple of the budget.
    /// </summary>
    private const double TimesForConstraints = 4;

    /// <summary>The search seldom gains after so many default budgets.</summary>
    private const int DefaultBudgetsForSearch = 10;

    /// <summary>Stands for no subproblem in particular.</summary>
    private const int WholeRound = -1;

    public bool IsTimed => job.Options.TimeLimit is not null;

    /// <summary>How many subproblems a round should have.</summary>
    public int Width => Math.Clamp(IsTimed ? pace.Slots : WidthForEffort, 1, MostWidth);

    /// <summary>The whole budget, in seconds for each of <see cref="Width"/> subproblems.</summary>
    public double Seconds => job.SolvingTime?.TotalSeconds ?? (job.Options.Effort * DefaultCoreSeconds / Width);

    public double SecondsUsed => IsTimed ? pace.Elapsed.TotalSeconds : plan.SecondsGranted;

    public double FractionUsed => Math.Min(1, SecondsUsed / Seconds);

    /// <summary>The budget at effort 1.</summary>
    public double DefaultCoreSeconds
    {
        get
        {
            var turns = job.Instance.TurnCount;
            var forTheChoices = LeastSeconds + (SecondsPerSquaredTurn * turns * turns);
            var plateaus = Math.Clamp(job.Instance.Network.NodeCount / PlateauNodes, 1, MostPlateaus);
            var plain = Math.Min(forTheChoices, PlateauSeconds * plateaus);
            return job.Instance.HasConstraints || job.Instance.Tariff is not null ? TimesForConstraints * plain : plain;
        }
    }

    /// <summary>The share that the search can do without.</summary>
    public double SpareShare => Math.Max(0, 1 - (DefaultBudgetsForSearch * DefaultCoreSeconds / (Seconds * Width)));

    /// <summary>A seed that all subproblems of the round share.</summary>
    public ulong RoundSeed => SeedFor(WholeRound);

    private int WidthForEffort
    {
        get
        {
            var effort = job.Options.Effort;
            var mostSteps = QuickSteps + (effort / EffortPerSlowStep);
            return WidthStep * Math.Min((int)Math.Sqrt(effort), mostSteps);
        }
    }

    /// <summary>The seconds until so much of the budget is used.</summary>
    public double SecondsUntil(double fraction) => Math.Max(0, (fraction * Seconds) - SecondsUsed);

    /// <summary>
    /// A round of <see cref="Width"/> subproblems, or of <paramref name="count"/>, that are each allowed so many
    /// seconds. The follow-ups that were waiting go with them.
    /// </summary>
    public Round Grant(
        Plan next,
        double seconds,
        string phase,
        Func<int, Allowance, Subproblem> make,
        int? count = null
    )
    {
        var allowance = new Allowance(seconds, IsTimed);
        var granted = Enumerable.Range(0, count ?? Width).Select(index => make(index, allowance));
        var charged = next with { SecondsGranted = plan.SecondsGranted + seconds, Waiting = [] };
        return new Round(charged, [.. next.Waiting, .. granted], phase);
    }

    public ulong SeedFor(int index) => Dice.SeedFor(job.Options.Seed, plan.Round, index);
}
