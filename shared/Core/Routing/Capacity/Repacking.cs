using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>
/// Improves a packing by ruin and recreate, which also sees what a linear program cannot: wavelengths.
/// </summary>
/// <remarks>
/// A move picks a request that fares worse than it would alone, takes off some flows in its way, and routes it before
/// them. It is kept unless the design gets worse.
/// </remarks>
/// <param name="packing">Filled, and without tolls.</param>
/// <param name="alone">For each request, its cheapest way if there were no others.</param>
/// <param name="meter">Ends the search.</param>
/// <param name="dice">Makes every random choice.</param>
internal sealed class Repacking(FibrePacking packing, Quote[] alone, Meter meter, Dice dice)
{
    private const int MostFlowsLifted = 8;

    /// <summary>Each move also tries again for up to so many other requests that have blocked units.</summary>
    private const int MostBlockedTried = 3;

    /// <summary>It ends when each request that could gain has had so many moves since the last gain.</summary>
    private const int MostIdleSweeps = 40;

    private const int WorkPerRequestSeen = 20;

    private readonly Loading loading = packing.Loading;

    public void Run()
    {
        for (var idleSweeps = 0; idleSweeps < MostIdleSweeps && !meter.IsSpent; idleSweeps++)
        {
            var before = loading.Score;
            var wanting = Enumerable.Range(0, alone.Length).Where(CouldGain).ToList();
            var blocked = wanting.FindAll(request => loading.Waiting[request] > 0);
            meter.Spend(WorkPerRequestSeen * alone.Length);
            foreach (var request in dice.Shuffled(wanting).TakeWhile(_ => !meter.IsSpent).Where(CouldGain))
            {
                Move(request, blocked);
            }

            if (loading.Score.Beats(before))
            {
                idleSweeps = 0;
            }
        }
    }

    private bool CouldGain(int request)
    {
        var hasWay = alone[request].Flow is not null;
        return hasWay && (loading.Waiting[request] > 0 || loading.Of(request).Any(IsWorseThanAlone));
    }

    private bool IsWorseThanAlone(Placed placed)
    {
        var quote = alone[placed.Flow.Request];
        var missesBackup = placed.Flow.Backup is null && quote.Flow?.Backup is not null;
        return missesBackup || placed.Sections > quote.Price;
    }

    private void Move(int request, List<int> blocked)
    {
        var workBefore = packing.Work;
        var before = loading.Score;
        foreach (var placed in loading.Of(request).Where(IsWorseThanAlone).ToList())
        {
            packing.Lift(placed);
        }

        var others = LiftInTheWayOf(request);
        for (var tried = 0; tried < MostBlockedTried && blocked.Count > 0; tried++)
        {
            others.Add(blocked[dice.Below(blocked.Count)]);
        }

        // One unit first, or a large request would take all the room that was made.
        var backupsLast = before.BlockedUnits > 0 && dice.Flip();
        packing.TryCarry(request, withBackup: !backupsLast, mostUnits: dice.Flip() ? 1 : long.MaxValue);
        packing.CarryAll(dice.Shuffled(others.Append(request).Distinct()), backupsLast);
        if (before.Beats(loading.Score))
        {
            packing.Rollback();
        }

        loading.Commit();
        meter.Spend(packing.Work - workBefore);
    }

    /// <returns>The requests that lost a flow.</returns>
    private List<int> LiftInTheWayOf(int request)
    {
        var lifted = new List<int>();
        var wanted = alone[request].Flow!.Value.Ends;
        for (var tries = 1 + dice.Below(MostFlowsLifted); tries > 0; tries--)
        {
            var rivals = loading.On(End.Link(wanted[dice.Below(wanted.Length)]));
            if (rivals.Count == 0)
            {
                continue;
            }

            var rival = rivals[dice.Below(rivals.Count)];
            packing.Lift(rival);
            lifted.Add(rival.Flow.Request);

            // What stands in a rival's way may have to move too.
            wanted = dice.Flip() ? wanted : alone[rival.Flow.Request].Flow!.Value.Ends;
        }

        return lifted;
    }
}
