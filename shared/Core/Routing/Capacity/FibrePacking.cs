using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>Flows that are placed one by one, in whole numbers, and never overfill a fibre.</summary>
internal sealed class FibrePacking(Instance instance, Joins joins)
{
    private const double Closed = double.PositiveInfinity;

    private readonly long[] room = [.. Enumerable.Repeat(instance.Capacity, instance.Network.LinkCount)];
    private readonly long[] waiting = [.. instance.Requests.Select(request => request.Units)];
    private readonly List<Flow> placed = [];

    public Solution AsSolution(string algorithm)
    {
        var byRoute = placed.GroupBy(flow => flow, Flow.SameRoute);
        Flow[] flows = [.. byRoute.Select(same => same.Key with { Units = same.Sum(flow => flow.Units) })];
        return new Solution(algorithm, joins, Score.Of(instance, joins, flows), flows) { IsRerouted = true };
    }

    /// <summary>Places as much of a flow as is wanted and fits.</summary>
    public void Place(Flow flow)
    {
        var wanted = Math.Min(flow.Units, waiting[flow.Request]);
        var units = Math.Min(wanted, flow.Ends.Min(end => room[End.Link(end)]));
        if (units <= 0)
        {
            return;
        }

        placed.Add(flow with { Units = units });
        waiting[flow.Request] -= units;
        foreach (var end in flow.Ends)
        {
            room[End.Link(end)] -= units;
        }
    }

    /// <summary>
    /// Gives every waiting unit the cheapest route that still has room, given routes first since they have no other.
    /// Afterwards, no unit that is left has any way through. Returns the work that it took.
    /// </summary>
    /// <remarks>Each link fills once, so without backups this is O(sources + links) searches.</remarks>
    /// <param name="tolls">For each link.</param>
    /// <param name="backupsLast">No backup takes room until every working path has had its turn.</param>
    public long Fill(double[] tolls, bool backupsLast = false)
    {
        var filling = new Filling(this, tolls);
        foreach (var index in instance.BySource)
        {
            filling.Carry(index, withBackup: !backupsLast);
        }

        var bare = placed.FindAll(flow => flow.Backup is null && instance.Requests[flow.Request].IsProtected);
        placed.RemoveAll(flow => flow.Backup is null && instance.Requests[flow.Request].IsProtected);
        foreach (var flow in bare)
        {
            // A pair takes a link at most once, so the units that get none still find room on their old path.
            filling.Lift(flow);
            filling.Carry(flow.Request, withBackup: true);
        }

        return filling.Work;
    }

    private Router RouterUnder(double[] tolls) => new(instance, joins, tolls, Thoroughness.ForPacking(instance));

    /// <summary>Keeps a router's tolls in step with the room that is left.</summary>
    private sealed class Filling
    {
        private readonly FibrePacking packing;
        private readonly double[] tolls;
        private readonly double[] tollsOrClosed;
        private readonly Router router;

        public Filling(FibrePacking packing, double[] tolls)
        {
            this.packing = packing;
            this.tolls = tolls;
            tollsOrClosed = [.. Enumerable.Range(0, tolls.Length).Select(TollOrClosed)];
            router = packing.RouterUnder(tollsOrClosed);
        }

        public long Work => router.Work;

        public void Carry(int index, bool withBackup)
        {
            while (packing.waiting[index] > 0)
            {
                var quote = withBackup ? router.Route(index) : router.RouteBare(index);
                if (quote.Flow is not { } flow)
                {
                    return;
                }

                packing.Place(flow);
                Refresh(flow);
            }
        }

        /// <summary>Gives back the room of a flow that is no longer among those placed.</summary>
        public void Lift(Flow flow)
        {
            packing.waiting[flow.Request] += flow.Units;
            foreach (var end in flow.Ends)
            {
                packing.room[End.Link(end)] += flow.Units;
            }

            Refresh(flow);
        }

        private double TollOrClosed(int link) => packing.room[link] > 0 ? tolls[link] : Closed;

        private void Refresh(Flow flow)
        {
            foreach (var link in flow.Ends.Select(End.Link).Where(link => tollsOrClosed[link] != TollOrClosed(link)))
            {
                tollsOrClosed[link] = TollOrClosed(link);
                router.Forget();
            }
        }
    }
}
