using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>
/// Routes requests one by one into what is left of the fibres. A subclass says what each fibre's toll is, and must
/// close those that are full.
/// </summary>
internal abstract class Packing
{
    protected const double Closed = double.PositiveInfinity;

    /// <summary>In the units of an allowance.</summary>
    private const int WorkPerFlow = 1_500;

    private readonly Joins joins;
    private readonly double[] tolls;
    private readonly Router router;
    private long work;

    protected Packing(Instance fibres, Joins joins, Thoroughness thoroughness)
    {
        this.joins = joins;
        Fibres = fibres;
        Loading = new Loading(fibres, joins);
        tolls = Tolls.None(fibres);
        router = new Router(fibres, joins, tolls, thoroughness, Loading.Spectrum);
    }

    public Instance Fibres { get; }

    /// <summary>After a change that is made here directly, all tolls must be set again.</summary>
    public Loading Loading { get; }

    /// <summary>The work done so far, in the units of an allowance.</summary>
    public long Work => work + router.Work;

    /// <summary>Gives a request's waiting units their cheapest routes, for as long as there are any.</summary>
    public void Carry(int request, bool withBackup)
    {
        var hasFoundWay = true;
        while (hasFoundWay)
        {
            hasFoundWay = TryCarry(request, withBackup, mostUnits: long.MaxValue);
        }
    }

    /// <summary>
    /// Puts some waiting units of a request on their cheapest route. False if none waits, or finds a way.
    /// </summary>
    public bool TryCarry(int request, bool withBackup, long mostUnits)
    {
        if (Loading.Waiting[request] == 0)
        {
            return false;
        }

        var quote = withBackup ? router.Route(request) : router.RouteBare(request);
        if (quote.Flow is not { } flow)
        {
            return false;
        }

        var placed = Loading.PlacePiece(flow with { Units = Math.Min(flow.Units, mostUnits) });
        Refresh(placed!);
        return true;
    }

    /// <summary>Carries the requests in this order.</summary>
    /// <param name="requests">They may have nothing waiting.</param>
    /// <param name="backupsLast">No backup takes room until every working path has had its turn.</param>
    public void CarryAll(IReadOnlyList<int> requests, bool backupsLast)
    {
        foreach (var request in requests)
        {
            Carry(request, withBackup: !backupsLast);
        }

        if (backupsLast)
        {
            AddBackups(requests);
        }
    }

    public void Lift(Placed placed)
    {
        Loading.Lift(placed);
        Refresh(placed);
    }

    public Solution AsSolution(string algorithm)
    {
        var flows = Flow.Merge(Loading.Flows);
        work += WorkPerFlow * flows.Length / 2;
        return new Solution(algorithm, joins.Clone(), Score.Of(Fibres, joins, flows), flows) { IsRerouted = true };
    }

    /// <summary>Routes again the flows of these requests that lack their backup.</summary>
    protected void AddBackups(IEnumerable<int> requests)
    {
        var bare = requests.SelectMany(Loading.Of).Where(placed => Fibres.LacksBackup(placed.Flow));
        foreach (var placed in bare.ToList())
        {
            // A pair takes a link at most once, so the units that get none still find room on their old path.
            Lift(placed);
            Carry(placed.Flow.Request, withBackup: true);
        }
    }

    /// <summary>Calls <see cref="SetToll"/> for all that a change of this fibre's load may concern.</summary>
    protected abstract void UpdateTolls(int fibre);

    protected void SetToll(int fibre, double toll)
    {
        if (tolls[fibre] != toll)
        {
            tolls[fibre] = toll;
            router.Forget();
        }
    }

    /// <summary>
    /// To be called when the joins or the spectrum may have changed unseen, and all tolls have been set.
    /// </summary>
    protected void StartAfresh()
    {
        const int WorkPerFibre = 15;
        work += WorkPerFibre * tolls.Length;
        router.Forget();
    }

    private void Refresh(Placed changed)
    {
        work += WorkPerFlow;
        foreach (var end in changed.Ends)
        {
            UpdateTolls(End.Link(end));
        }

        if (changed.Flow.Tuning is not null)
        {
            router.Forget();
        }
    }
}
