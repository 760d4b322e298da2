using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>What one commodity pays: its share of the common tolls, and its own for links and turns.</summary>
internal sealed record Payer(Commodity Commodity, Multipliers Links, Multipliers Turns);

/// <summary>
/// A commodity's cheapest walk in tolls and conversions, by A* over labels of link end, price and how much of a
/// section is used up. Of the limits on a section it keeps only the tightest, which can only make a walk cheaper.
/// </summary>
internal sealed class TolledWalks
{
    private const int NoLabel = -1;

    /// <summary>Past this a search settles for its estimate, which is a bound too.</summary>
    private const int MostLabels = 20_000;

    /// <summary>A whole section, with rounding forgiven.</summary>
    private const double FullSection = 1 + 1e-9;

    /// <summary>More than what is forgiven in all the sections of a walk.</summary>
    private const double SlackOfWalk = 1e-5;

    private const long WorkPerOffer = 30;

    private readonly PriceModel model;
    private readonly TurnTable turns;
    private readonly Distances distances;
    private readonly double[] shareOfLink;
    private readonly Dictionary<int, double[]> sharesTo;
    private readonly Dictionary<int, double[]> tollsTo = [];
    private readonly Label[] labels;
    private readonly int[] lastLabelAt;
    private readonly PriorityQueue<int, (double Estimate, double SharesLeft)> frontier = new();
    private double[] tolls = [];
    private int labelCount;

    public TolledWalks(PriceModel model, TurnTable turns)
    {
        this.model = model;
        this.turns = turns;
        distances = new Distances(model.Network);
        shareOfLink = TightestShares(model);
        var targets = model.Commodities.Select(commodity => commodity.Target).Distinct();
        sharesTo = targets.ToDictionary(target => target, target => DistancesTo(target, shareOfLink));
        labels = new Label[MostLabels + (2 * model.Network.EndCount)];
        lastLabelAt = new int[model.Network.EndCount];
    }

    public long Work { get; private set; }

    public void SetTolls(Multipliers room)
    {
        tolls = model.Weights(link => room.Values[link]);
        foreach (var target in sharesTo.Keys)
        {
            tollsTo[target] = DistancesTo(target, tolls);
            Work += WorkPerOffer * model.Network.EndCount;
        }
    }

    /// <summary>The price of the walk, taken so many times. What it uses goes into the excesses.</summary>
    /// <remarks>Without a route the walk may go anywhere.</remarks>
    public double Take(Payer payer, int[]? route, int times, Multipliers room)
    {
        var (price, last) = Search(payer, route);
        for (var at = last; at != NoLabel; at = labels[at].Parent)
        {
            var link = End.Link(labels[at].End);
            room.Excess[link] += times * payer.Commodity.Units * model.ShareOfUnit;
            payer.Links.Excess[link] += times;
            if (labels[at].Turn >= 0)
            {
                payer.Turns.Excess[labels[at].Turn] += times;
            }
        }

        return times * price;
    }

    private static double[] TightestShares(PriceModel model)
    {
        var instance = model.Instance;
        var transparency = instance.Transparency;
        var longestKm = Math.Min(transparency.LongestKm, instance.MaxLineKm);
        var shareOfHop = instance.MaxLineLinks == int.MaxValue ? 0 : 1.0 / instance.MaxLineLinks;
        double[][] byLimit =
        [
            model.Weights(link => ShareOf(model.Network.Km(link), longestKm)),
            model.Weights(link => ShareOf(transparency.OfLink(link).Noise, transparency.MostNoise)),
            model.Weights(_ => shareOfHop),
        ];
        return byLimit.MaxBy(shares => shares.Where(double.IsFinite).Sum())!;

        static double ShareOf(double part, double most) => most > 0 ? Math.Min(1, part / most) : 0;
    }

    private (double Price, int Last) Search(Payer payer, int[]? route)
    {
        var network = model.Network;
        var commodity = payer.Commodity;
        var pairs = commodity.Units * model.ShareOfUnit;
        var conversion = commodity.Units * model.OfConversion;
        var tollsLeft = tollsTo[commodity.Target];
        var sharesLeft = sharesTo[commodity.Target];

        labelCount = 0;
        frontier.Clear();
        Array.Fill(lastLabelAt, NoLabel);
        foreach (var end in network.EndsAt(commodity.Source))
        {
            Offer(end, TurnTable.Closed, NoLabel, price: 0, used: 0);
        }

        while (frontier.TryDequeue(out var at, out var priority))
        {
            var label = labels[at];
            if (network.FarNode(label.End) == commodity.Target || labelCount > MostLabels)
            {
                return (priority.Estimate, at);
            }

            foreach (var (end, turn) in turns.After(label.End))
            {
                if (turn != TurnTable.Closed)
                {
                    var toll = turn == TurnTable.Installed ? 0 : payer.Turns.Values[turn];
                    Offer(end, turn, at, label.Price + toll, label.Used);
                }

                Offer(end, TurnTable.Closed, at, label.Price + conversion, used: 0);
            }
        }

        return (0, NoLabel);

        void Offer(int end, int turn, int parent, double price, double used)
        {
            var link = End.Link(end);
            used += shareOfLink[link];
            if (used > FullSection || (route is not null && !route.Contains(end)))
            {
                return;
            }

            Work += WorkPerOffer;
            price += (pairs * tolls[link]) + payer.Links.Values[link];
            if (IsDominated(end, price, used, conversion))
            {
                return;
            }

            var node = network.FarNode(end);
            var conversionsLeft = Math.Max(0, Math.Ceiling(used + sharesLeft[node] - SlackOfWalk) - 1);
            var estimate = price + (pairs * tollsLeft[node]) + (conversion * conversionsLeft);
            labels[labelCount] = new Label(end, turn, parent, lastLabelAt[end], price, used);
            lastLabelAt[end] = labelCount;
            frontier.Enqueue(labelCount++, (estimate, sharesLeft[node]));
            Work += WorkPerOffer;
        }
    }

    private bool IsDominated(int end, double price, double used, double conversion)
    {
        for (var at = lastLabelAt[end]; at != NoLabel; at = labels[at].Sibling)
        {
            var toCatchUp = labels[at].Used <= used ? 0 : conversion;
            if (labels[at].Price + toCatchUp <= price)
            {
                return true;
            }
        }

        return false;
    }

    private double[] DistancesTo(int target, double[] weights)
    {
        distances.Grow(target, weights);
        return [.. Enumerable.Range(0, model.Network.NodeCount).Select(node => distances[node])];
    }

    /// <summary>A walk that has just crossed a link. Its sibling is the previous label for the same end.</summary>
    private readonly record struct Label(int End, int Turn, int Parent, int Sibling, double Price, double Used);
}
