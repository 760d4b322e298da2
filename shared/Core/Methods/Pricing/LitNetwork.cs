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
internal sealed class LitNetwork : Packing
{
    public const int NoFibre = -1;

    /// <summary>Keeps tolls finite when regenerators are free.</summary>
    private const double MostToll = 1e6;

    private readonly int[][] fibresOfDuct;
    private int opened = NoFibre;
    private int closed = NoFibre;
    private long sharers = 1;

    public LitNetwork(Instance fibres, Tariff tariff, Joins joins)
        : this(fibres, tariff, new JoinEditor(joins)) { }

    private LitNetwork(Instance fibres, Tariff tariff, JoinEditor editor)
        : base(fibres, editor.Joins, Thoroughness.Quick)
    {
        Tariff = tariff;
        Editor = editor;
        var byDuct = Enumerable.Range(0, fibres.Network.LinkCount).GroupBy(fibres.Network.DuctOf);
        fibresOfDuct = [.. byDuct.Select(duct => duct.ToArray())];
    }

    public Tariff Tariff { get; }

    public JoinEditor Editor { get; }

    /// <summary>Its kilometres are not measured.</summary>
    public Score Score
    {
        get
        {
            var lines = Lighting.PriceOf(Fibres, Tariff, Editor.Joins, Loading.Load);
            return Loading.Score with { Price = lines + Tariff.OfTraffic(Loading.Paths, Loading.Sections) };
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
        StartAfresh();
    }

    /// <summary>
    /// Carries every waiting unit that can be. If that blocks some, it begins again with backups last.
    /// </summary>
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
        for (var fibre = 0; fibre < Fibres.Network.LinkCount; fibre++)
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

    protected override void UpdateTolls(int fibre) => SetTolls(Beside(fibre));

    private void SetTolls(int[] duct)
    {
        var offersDark = !duct.Contains(closed);
        foreach (var fibre in duct)
        {
            var toll = Closed;
            if (IsLit(fibre) || fibre == opened)
            {
                var hasRoom = Loading.RoomOn(fibre) > 0 && fibre != closed;
                toll = hasRoom ? 0 : Closed;
            }
            else if (offersDark)
            {
                // Dark pairs are all alike, so one is enough.
                offersDark = false;
                toll = TollForLighting(fibre);
            }

            SetToll(fibre, toll);
        }
    }

    private double TollForLighting(int fibre)
    {
        var share = Tariff.OfLighting(Fibres.Network.Km(fibre)) / sharers;
        var inSections = share == 0 ? 0 : share / Tariff.Prices.Regenerator;
        return Tolls.OnGrid(Math.Min(inSections, MostToll));
    }
}
