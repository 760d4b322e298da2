using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Building;

namespace Lineweave.Reports;

/// <summary>Something that is paid for, its unit price, and how much of it some equipment holds.</summary>
internal sealed record Outlay(string Name, double UnitPrice, Func<Equipment, double> QuantityIn)
{
    public double PriceIn(Equipment equipment) => UnitPrice * QuantityIn(equipment);
}

/// <summary>Where the money goes under the price objective, recounted at the problem's prices.</summary>
internal sealed class Spending
{
    public const string OtherPrices =
        "This design was made with other prices, so its bound and its comparisons are left out. "
        + "Give the same --prices to see them.";

    private Spending(ProblemSpec problem, Design design, Prices prices)
    {
        Bill = Materials.Count(problem, design.LineSystems, design.Routes);
        Price = Bill.Total.Price ?? 0;
        HasOtherPrices = design.Materials?.Total.Price is { } stated && !Money.AreSame(stated, Price);
        Bound = HasOtherPrices ? null : design.PriceBound;
        Kinds =
        [
            new("end terminals", prices.EndTerminal, equipment => equipment.EndTerminals),
            new("OADMs", prices.Oadm, equipment => equipment.Oadms),
            new("transponders", prices.Transponder, equipment => equipment.Transponders),
            new("regenerators", prices.Regenerator, equipment => equipment.Regenerators),
            new("lit fibre", prices.FiberKm, equipment => equipment.FiberKm ?? 0),
        ];
    }

    public BillOfMaterials Bill { get; }

    public double Price { get; }

    /// <summary>Whether the amounts that the design states come from another price list than the problem's.</summary>
    public bool HasOtherPrices { get; }

    /// <summary>Null when the design has none at these prices.</summary>
    public double? Bound { get; }

    public IReadOnlyList<Outlay> Kinds { get; }

    /// <summary>The sites at which anything is spent, the dearest first.</summary>
    public IEnumerable<SiteEquipment> DearestSites =>
        Bill.Sites.Where(site => site.Equipment.Price > 0).OrderByDescending(site => site.Equipment.Price);

    /// <returns>Null unless the objective is the price.</returns>
    public static Spending? Of(ProblemSpec problem, Design design) =>
        problem.Objective == Objective.Price ? new Spending(problem, design, PriceList.Of(problem)!) : null;

    public string ShareOf(double amount) => Headline.Percent(amount, Price);
}
