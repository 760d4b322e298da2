using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>
/// Each commodity pays tolls of its own, for three rules: it takes only lit links, it passes a node without
/// conversion only where a line does, and each end of a pair is joined at most once. A unit's two paths share no
/// link, so they count together.
/// </summary>
internal sealed class SeparateTraffic : ITraffic
{
    /// <summary>With fewer rounds the tolls are too rough to beat common ones.</summary>
    private const double LeastRounds = 50;

    /// <summary>Bounds the memory.</summary>
    private const double MostMultipliers = 3e6;

    private const long WorkPerMultiplier = 5;

    /// <summary>With a guess at the searches, which grow as the multipliers do.</summary>
    private const long WorkPerMultiplierAndSearch = 20;

    /// <summary>How fast a commodity's toll for a link moves, in typical pairs for all the traffic together.</summary>
    private const double LinkPace = 35;

    /// <summary>How fast its toll for a turn moves, in conversions of its units.</summary>
    private const double TurnPace = 1;

    /// <summary>How fast the reward for an end moves, in typical pairs.</summary>
    private const double EndPace = 1;

    private readonly PriceModel model;
    private readonly List<Turn> turns;
    private readonly TolledWalks walks;
    private readonly Payer[] payers;
    private readonly Multipliers ends;
    private readonly double[] turnRewards;
    private readonly double[] isJoined;

    public SeparateTraffic(PriceModel model)
    {
        this.model = model;
        var table = new TurnTable(model);
        turns = table.Turns;
        walks = new TolledWalks(model, table);
        payers = [.. model.Commodities.Select(PayerFor)];
        ends = new Multipliers(model.Network.EndCount, EndPace * model.TypicalPair);
        turnRewards = new double[turns.Count];
        isJoined = new double[turns.Count];
        LightingRewards = new double[model.Network.LinkCount];
    }

    public double[] LightingRewards { get; }

    public double[] EndRewards => ends.Values;

    public static bool Fits(PriceModel model, Meter meter)
    {
        var multipliers = (double)model.Commodities.Length * (model.Network.LinkCount + model.Instance.TurnCount);
        var secondsOfRound = WorkPerMultiplierAndSearch * multipliers / Allowance.WorkPerSecond;
        return multipliers <= MostMultipliers && LeastRounds * secondsOfRound <= meter.SecondsLeft;
    }

    public double? Route(Multipliers room, Meter? meter)
    {
        var workBefore = walks.Work;
        walks.SetTolls(room);
        Array.Clear(LightingRewards);
        Array.Clear(turnRewards);
        var price = 0.0;
        foreach (var payer in payers)
        {
            if (meter is { IsSpent: true })
            {
                return null;
            }

            price += TakeWalks(payer, room);
            Add(LightingRewards, payer.Links.Values, times: 1);
            Add(turnRewards, payer.Turns.Values, times: 1);
        }

        long multipliers = payers.Length * (LightingRewards.Length + turns.Count);
        meter?.Spend(walks.Work - workBefore + (WorkPerMultiplier * multipliers));
        return price + ChooseJoins();
    }

    public void Step(int[] newPairs, double length)
    {
        double[] isLit = [.. newPairs.Select((pairs, link) => pairs + model.InstalledPairs[link] > 0 ? 1.0 : 0)];
        foreach (var payer in payers)
        {
            Add(payer.Links.Excess, isLit, times: -1);
            Add(payer.Turns.Excess, isJoined, times: -1);
            payer.Links.Step(length);
            payer.Turns.Step(length);
        }

        for (var end = 0; end < ends.Excess.Length; end++)
        {
            ends.Excess[end] -= newPairs[End.Link(end)];
        }

        ends.Step(length);
    }

    private static void Add(double[] sums, double[] terms, double times)
    {
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += times * terms[i];
        }
    }

    private Payer PayerFor(Commodity commodity)
    {
        var shareOfTraffic = (double)commodity.Units / model.Paths;
        var links = new Multipliers(model.Network.LinkCount, LinkPace * shareOfTraffic * model.TypicalPair);
        var ofTurns = new Multipliers(turns.Count, TurnPace * commodity.Units * model.OfConversion);
        return new Payer(commodity, links, ofTurns);
    }

    private double TakeWalks(Payer payer, Multipliers room)
    {
        var commodity = payer.Commodity;
        var given = commodity.Route is null ? 0 : walks.Take(payer, commodity.Route, times: 1, room);
        var free = commodity.FreePaths == 0 ? 0 : walks.Take(payer, route: null, commodity.FreePaths, room);
        return given + free;
    }

    /// <summary>Joins each turn that earns more than it costs. A second join there would earn nothing.</summary>
    private double ChooseJoins()
    {
        var price = 0.0;
        foreach (var (index, turn) in turns.Index())
        {
            var net = model.OfJoin + ends.Values[turn.A] + ends.Values[turn.B] - turnRewards[index];
            isJoined[index] = net < 0 ? 1 : 0;
            ends.Excess[turn.A] += isJoined[index];
            ends.Excess[turn.B] += isJoined[index];
            price += Math.Min(0, net);
        }

        return price;
    }
}
