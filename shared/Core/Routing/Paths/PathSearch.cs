using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// The cheapest path over given line systems that is within a length and avoids some risks. Ties go by
/// <see cref="PathLength"/>, which keeps the path simple.
/// </summary>
/// <remarks>
/// Label setting, one section a step. Under a length limit a node keeps each label that is shorter than all cheaper
/// ones, and otherwise only its best. It runs from the target to the source as A*, guided by the source's prices
/// without any constraint, which all requests from that source share.
/// </remarks>
internal sealed class PathSearch(Instance instance, Joins joins, double[] tolls, Spectrum? spectrum = null)
{
    private const int NoLabel = -1;

    // In the units of an allowance.
    private const int WorkPerSearch = 400;
    private const int WorkPerLinkRidden = 12;
    private const int WorkPerLabel = 45;

    private readonly Network network = instance.Network;
    private readonly Transparency transparency = instance.Transparency;
    private readonly bool[] isClosed = new bool[instance.Network.LinkCount];
    private readonly List<Label> labels = [];
    private readonly PriorityQueue<int, Rank> frontier = new();

    // For each node, the numbers of its cheapest label so far and of the shortest that has been expanded.
    private readonly int[] cheapestAt = [.. Enumerable.Repeat(NoLabel, instance.Network.NodeCount)];
    private readonly int[] expandedAt = [.. Enumerable.Repeat(NoLabel, instance.Network.NodeCount)];

    private Distances? kmToGo;
    private double mostKm;
    private double mostPrice;
    private long work;

    /// <summary>The cheapest routes without any constraint.</summary>
    public PricedRoutes Unconstrained { get; } = new(instance, joins, tolls, spectrum);

    public LengthLimits Lengths { get; } = new(instance);

    /// <summary>The work done so far, in the units of an allowance.</summary>
    public long Work => work + Unconstrained.Work;

    /// <summary>Its price is infinite if one of its links is closed by its toll.</summary>
    public PricedPath Price(int[] path)
    {
        var paid = path.Sum(end => tolls[End.Link(end)]);
        return new PricedPath(path, PathCost.Within(spectrum, instance, joins, path) + paid, network.LengthOf(path));
    }

    /// <summary>
    /// A request's given route, on the cheapest fibre pairs where it has a choice. Null if it is closed.
    /// </summary>
    public PricedPath? AlongGivenRoute(Request request)
    {
        if (network.Ducts is null)
        {
            return Price(request.Route!) is { Price: < double.PositiveInfinity } path ? path : null;
        }

        int[] otherLinks = [.. Enumerable.Range(0, network.LinkCount).Except(request.Route!.Select(End.Link))];
        return Find(request, kmLimit: double.PositiveInfinity, otherLinks);
    }

    /// <returns>Null if there is no such path at up to <paramref name="priceLimit"/>.</returns>
    public PricedPath? Find(
        Request request,
        double kmLimit,
        ReadOnlySpan<int> avoidedRisks,
        double priceLimit = double.MaxValue
    )
    {
        Unconstrained.GrowFrom(request.Source);
        kmToGo = double.IsFinite(kmLimit) ? Lengths.KmFrom(request.Source) : null;
        mostKm = kmLimit;
        mostPrice = priceLimit;

        SetClosed(avoidedRisks, true);
        var arrival = Search(from: request.Target, to: request.Source);
        var path = arrival == NoLabel ? null : Trace(arrival);
        SetClosed(avoidedRisks, false);

        work += WorkPerSearch + (WorkPerLabel * labels.Count);
        Reset();
        return path;
    }

    private void SetClosed(ReadOnlySpan<int> risks, bool closed)
    {
        foreach (var risk in risks)
        {
            foreach (var link in instance.Risks.LinksOf(risk))
            {
                isClosed[link] = closed;
            }
        }
    }

    private int Search(int from, int to)
    {
        Add(new Label(from, Price: 0, PathLength.Zero, End.None, NoLabel));
        while (frontier.TryDequeue(out var number, out _))
        {
            var label = labels[number];
            if (label.Node == to)
            {
                return number;
            }

            if (IsBeatenBy(expandedAt[label.Node], label.Price, label.Length))
            {
                continue;
            }

            expandedAt[label.Node] = number;
            foreach (var boarded in network.EndsAt(label.Node))
            {
                Ride(number, boarded);
            }
        }

        return NoLabel;
    }

    /// <summary>Offers one more section, boarded at an end, to every node that it can reach.</summary>
    private void Ride(int parent, int boarded)
    {
        var price = labels[parent].Price + PathCost.PerSection;
        var length = labels[parent].Length;
        var section = Impairment.None;
        var linksLeft = spectrum?.LinksFrom(boarded) ?? int.MaxValue;
        for (var end = boarded; end != End.None && linksLeft > 0; end = joins.After(end))
        {
            linksLeft--;
            var link = End.Link(end);
            var node = network.FarNode(end);
            price += tolls[link];
            length = length.Plus(network.Km(link));
            section += transparency.OfLink(link);
            work += WorkPerLinkRidden;

            var priceAtBest = price + Unconstrained.PriceTo(node);
            var priceIfRidingOn = priceAtBest - PathCost.PerSection;
            var isTooLong = kmToGo is not null && length.Km + kmToGo[node] > mostKm;
            if (isClosed[link] || isTooLong || priceIfRidingOn > mostPrice || !transparency.Allows(section))
            {
                return;
            }

            var isBetterToBoardHere = IsBeatenBy(cheapestAt[node], price - PathCost.PerSection, length);
            if (isBetterToBoardHere)
            {
                return;
            }

            if (priceAtBest <= mostPrice && !IsBeatenBy(cheapestAt[node], price, length))
            {
                Add(new Label(node, price, length, boarded, parent));
            }
        }
    }

    /// <summary>Whether a label at a node makes another way to that node needless.</summary>
    private bool IsBeatenBy(int number, double price, PathLength length)
    {
        if (number == NoLabel)
        {
            return false;
        }

        var rival = labels[number];
        var isShorter = length.IsShorterThan(rival.Length);
        var lengthMatters = kmToGo is not null || rival.Price == price;
        return rival.Price <= price && !(lengthMatters && isShorter);
    }

    private void Add(Label label)
    {
        var number = labels.Count;
        labels.Add(label);
        var rival = cheapestAt[label.Node];
        if (rival == NoLabel || label.Price <= labels[rival].Price)
        {
            cheapestAt[label.Node] = number;
        }

        frontier.Enqueue(number, new Rank(label.Price + Unconstrained.PriceTo(label.Node), label.Length));
    }

    private PricedPath Trace(int arrival)
    {
        var last = labels[arrival];
        var backwards = new int[last.Length.Links];
        for (var label = last; label.Parent != NoLabel; label = labels[label.Parent])
        {
            var start = labels[label.Parent].Length.Links;
            Sections.Trace(joins, label.Boarded, backwards.AsSpan(start..label.Length.Links));
        }

        return new PricedPath(End.Reverse(backwards), last.Price, last.Length.Km);
    }

    private void Reset()
    {
        foreach (var label in labels)
        {
            cheapestAt[label.Node] = NoLabel;
            expandedAt[label.Node] = NoLabel;
        }

        labels.Clear();
        frontier.Clear();
    }

    /// <summary>One way to a node: the label before it, and the end at which its last section was boarded.</summary>
    private readonly record struct Label(int Node, double Price, PathLength Length, int Boarded, int Parent);

    private readonly record struct Rank(double PriceAtBest, PathLength Length) : IComparable<Rank>
    {
        public int CompareTo(Rank other)
        {
            if (PriceAtBest == other.PriceAtBest)
            {
                return Length.CompareTo(other.Length);
            }

            return PriceAtBest < other.PriceAtBest ? -1 : 1;
        }
    }
}
