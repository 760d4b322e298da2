using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>
/// A priced design under way: its joins, and every flow on its fibre pairs. The <see cref="Router"/> sees what lighting
/// costs as tolls: none on a lit pair with room, and on a link's next dark pair a share of its price.
/// </summary>
internal sealed class LitNetwork
{
    public const int NoFibre = -1;

    private const double Closed = double.PositiveInfinity;

    /// <summary>Keeps tolls finite when regenerators are free.</summary>
    private const double MostToll = 1e6;

    // In the units of an allowance.
    private const int WorkPerFibre = 15;
    private const int WorkPerFlow = 1_500;

    private readonly double[] tolls;
    private readonly Router router;
    private readonly int[][] fibresOfDuct;
    private int opened = NoFibre;
    private int closed = NoFibre;
    private long sharers = 1;
    private long work;

    public LitNetwork(Instance fibres, Tariff tariff, Joins joins)
    {
        Fibres = fibres;
        Tariff = tariff;
        Editor = new JoinEditor(joins);
        Loading = new Loading(fibres, Editor.Joins);
        tolls = Tolls.None(fibres);
        router = new Router(fibres, Editor.Joins, tolls, Thoroughness.Quick);
        var byDuct = Enumerable.Range(0, tolls.Length).GroupBy(fibres.Network.DuctOf);
        fibresOfDuct = [.. byDuct.Select(duct => duct.ToArray())];
    }

    public Instance Fibres { get; }

    public Tariff Tariff { get; }

    public JoinEditor Editor { get; }

    public Loading Loading { get; }

    /// <summary>The work done so far, in the units of an allowance.</summary>
    public long Work => work + router.Work;

    /// <summary>Its kilometres are not measured.</summary>
    public Score Score
    {
        get
        {
            var lines = Lighting.PriceOf(Fibres, Tariff, Editor.Joins, Loading.Load);
            return Score.Unmeasured(Loading.BlockedUnits, Loading.Sections) with
            {
                UnprotectedUnits = Loading.UnprotectedUnits,
                Price = lines + Tariff.OfTraffic(Loading.Paths, Loading.Sections),
            };
        }
    }

    public bool IsLit(int fibre) => Lighting.IsLit(Fibres, Editor.Joins, Loading.Load, fibre);

    /// <summary>All the pairs of this one's link, itself included.</summary>
    public int[] Beside(int fibre) => fibresOfDuct[Fibres.Network.DuctOf(fibre)];

    /// <summary>Sets the terms for the flows that are carried next.</summary>
    /// <param name="sharingUnits">The price of lighting a pair is taken to be shared by so many.</param>
    /// <param name="toOpen">A dark pair that is offered for nothing.</param>
    /// <param name="toClose">A pair that may not be used, nor replaced by a dark one beside it.</param>
    public void Offer(long sharingUnits, int toOpen = NoFibre, int toClose = NoFibre)
    {
        sharers = Math.Clamp(sharingUnits, 1, Fibres.Capacity);
        opened = toOpen;
        closed = toClose;
        Array.ForEach(fibresOfDuct, SetTolls);
        router.Forget();
        work += WorkPerFibre * tolls.Length;
    }

    /// <summary>Gives a request's waiting units their cheapest routes, for as long as there are any.</summary>
    public void Carry(int request, bool withBackup)
    {
        while (Loading.Waiting[request] > 0)
        {
            var quote = withBackup ? router.Route(request) : router.RouteBare(request);
            if (quote.Flow is not { } flow)
            {
                return;
            }

            Refresh(Loading.Place(flow));
        }
    }

    /// <summary>Gives one waiting unit of a request its cheapest route, if it has any.</summary>
    public void CarryOneUnit(int request, bool withBackup)
    {
        var quote = withBackup ? router.Route(request) : router.RouteBare(request);
        if (Loading.Waiting[request] > 0 && quote.Flow is { } flow)
        {
            Refresh(Loading.Place(flow with { Units = 1 }));
        }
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

        if (!backupsLast)
        {
            return;
        }

        var carried = requests.ToHashSet();
        var placed = Enumerable.Range(0, tolls.Length).SelectMany(Loading.On).Distinct();
        foreach (
            var bare in placed
                .Where(each => Loading.LacksBackup(each.Flow) && carried.Contains(each.Flow.Request))
                .ToList()
        )
        {
            Loading.Lift(bare);
            Refresh(bare);
            Carry(bare.Flow.Request, withBackup: true);
        }
    }

    /// <summary>Carries every waiting unit that can be, and leaves backups for last if that carries more.</summary>
    public void Fill()
    {
        Offer(sharingUnits: 1);
        CarryAll(Fibres.BySource, backupsLast: false);
        if (Loading.BlockedUnits > 0 && Fibres.HasProtection)
        {
            Loading.Rollback();
            Offer(sharingUnits: 1);
            CarryAll(Fibres.BySource, backupsLast: true);
        }

        Loading.Commit();
    }

    /// <summary>Cuts loose the pairs that carry nothing, unless their joins save more than they cost.</summary>
    public void DarkenIdle()
    {
        for (var fibre = 0; fibre < tolls.Length; fibre++)
        {
            if (Loading.Load[fibre] > 0 || Fibres.IsInstalled(fibre) || !IsLit(fibre))
            {
                continue;
            }

            int[] ends = [End.First(fibre), End.Far(End.First(fibre))];
            var joinCount = ends.Count(end => Editor.Mates[end] != End.None);
            if (Tariff.OfLighting(Fibres.Network.Km(fibre)) + (joinCount * Tariff.OfJoin) >= 0)
            {
                Array.ForEach(ends, Editor.Cut);
            }
        }
    }

    public void Commit()
    {
        Loading.Commit();
        Editor.Commit();
    }

    public void Rollback()
    {
        Loading.Rollback();
        Editor.Rollback();
    }

    /// <summary>Flows of one request on the same fibres are merged.</summary>
    public Solution AsSolution(string algorithm)
    {
        var joins = Editor.Joins.Clone();
        var byRoute = Loading.Flows.GroupBy(flow => flow, Flow.SameRoute);
        Flow[] flows = [.. byRoute.Select(same => same.Key with { Units = same.Sum(flow => flow.Units) })];
        work += WorkPerFlow * flows.Length / 2;
        return new Solution(algorithm, joins, Score.Of(Fibres, joins, flows), flows) { IsRerouted = true };
    }

    private void Refresh(Placed changed)
    {
        work += WorkPerFlow;
        foreach (var end in changed.Ends)
        {
            SetTolls(Beside(End.Link(end)));
        }
    }

    private void SetTolls(int[] duct)
    {
        var offersDark = !duct.Contains(closed);
        foreach (var fibre in duct)
        {
            var toll = Closed;
            if (IsLit(fibre) || fibre == opened)
            {
                var hasRoom = Loading.Load[fibre] < Fibres.Capacity && fibre != closed;
                toll = hasRoom ? 0 : Closed;
            }
            else if (offersDark)
            {
                // Dark pairs are all alike, so one is enough.
                offersDark = false;
                toll = TollForLighting(fibre);
            }

            if (tolls[fibre] != toll)
            {
                tolls[fibre] = toll;
                router.Forget();
            }
        }
    }

    private double TollForLighting(int fibre)
    {
        var share = Tariff.OfLighting(Fibres.Network.Km(fibre)) / sharers;
        var inSections = share == 0 ? 0 : share / Tariff.Prices.Regenerator;
        return Tolls.OnGrid(Math.Min(inSections, MostToll));
    }
}
