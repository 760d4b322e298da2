using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// The cheapest routes over given line systems when each link has a toll on top of the <see cref="PathCost"/>; a link
/// with an infinite toll is closed. Dijkstra's algorithm, one section a step. Ties go by <see cref="PathLength"/>,
/// which keeps the routes simple.
/// </summary>
internal sealed class PricedRoutes(Instance instance, Joins joins, double[] tolls, Spectrum? spectrum)
{
    private const int NoNode = -1;

    // In the units of an allowance.
    private const int WorkPerLinkRidden = 15;
    private const int WorkPerPath = 30;
    private const int WorkPerLinkTraced = 3;

    private readonly Network network = instance.Network;
    private readonly Transparency transparency = instance.Transparency;
    private readonly Label[] labels = new Label[instance.Network.NodeCount];
    private readonly int[] boardedAt = new int[instance.Network.NodeCount];
    private readonly PriorityQueue<int, Label> frontier = new();
    private int source = NoNode;

    /// <summary>The work done so far, in the units of <see cref="Allowance"/>.</summary>
    public long Work { get; private set; }

    /// <summary>Must be called when the tolls, the joins or the spectrum have changed.</summary>
    public void Forget() => source = NoNode;

    /// <summary>Infinite when there is no way. Requests from one source share a search if they come together.</summary>
    public double PriceOf(Request request)
    {
        if (request.Route is { } given)
        {
            return PathCost.Within(spectrum, instance, joins, given) + given.Sum(end => tolls[End.Link(end)]);
        }

        StartFrom(request.Source);

        // Among fibre pairs the tolls change with nearly every request, so the rest of the tree would be grown in vain.
        Search(until: network.Ducts is null ? NoNode : request.Target);
        return PriceTo(request.Target);
    }

    public void GrowFrom(int node)
    {
        StartFrom(node);
        Search(until: NoNode);
    }

    /// <summary>From the node of the last <see cref="GrowFrom"/>.</summary>
    public double PriceTo(int node) => labels[node].Price;

    /// <summary>The route whose price <see cref="PriceOf"/> has just given.</summary>
    public int[] PathOf(Request request)
    {
        var path = request.Route ?? PathTo(request.Target);
        Work += WorkPerPath + (WorkPerLinkTraced * path.Length);
        return path;
    }

    private int[] PathTo(int target)
    {
        var path = new int[labels[target].Length.Links];
        var node = target;
        while (node != source)
        {
            var before = network.NodeAt(boardedAt[node]);
            var section = path.AsSpan(labels[before].Length.Links..labels[node].Length.Links);
            Sections.Trace(joins, boardedAt[node], section);
            node = before;
        }

        return path;
    }

    private void StartFrom(int node)
    {
        if (source == node)
        {
            return;
        }

        source = node;
        Array.Fill(labels, new Label(double.PositiveInfinity, PathLength.Zero));
        labels[source] = new Label(Price: 0, PathLength.Zero);
        frontier.Clear();
        frontier.Enqueue(source, labels[source]);
    }

    /// <summary>Goes on from where it last stopped, until no further section could improve on a node's price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int until)
    {
        while (frontier.TryPeek(out var node, out var label))
        {
            if (until != NoNode && label.Price + PathCost.PerSection > labels[until].Price)
            {
                return;
            }

            frontier.Dequeue();
            var isOutdated = labels[node].CompareTo(label) < 0;
            if (isOutdated)
            {
                continue;
            }

            var boarding = label with { Price = label.Price + PathCost.PerSection };
            foreach (var boarded in network.EndsAt(node))
            {
                // Most of a link's fibre pairs are dark, and so closed.
                if (double.IsPositiveInfinity(tolls[End.Link(boarded)]))
                {
                    Work += WorkPerLinkRidden;
                    continue;
                }

                Ride(boarding, boarded);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ride(Label label, int boarded)
    {
        var section = Impairment.None;
        var linksLeft = spectrum?.LinksFrom(boarded) ?? int.MaxValue;
        for (var end = boarded; end != End.None && linksLeft > 0; end = joins.After(end))
        {
            linksLeft--;
            var link = End.Link(end);
            var node = network.FarNode(end);
            label = new Label(label.Price + tolls[link], label.Length.Plus(network.Km(link)));
            section += transparency.OfLink(link);
            Work += WorkPerLinkRidden;

            var isCheaperToBoardHere = labels[node].Price + PathCost.PerSection < label.Price;
            if (!transparency.Allows(section) || double.IsInfinity(label.Price) || isCheaperToBoardHere)
            {
                return;
            }

            if (label.CompareTo(labels[node]) < 0)
            {
                boardedAt[node] = boarded;
                labels[node] = label;
                frontier.Enqueue(node, label);
            }
        }
    }

    private readonly record struct Label(double Price, PathLength Length) : IComparable<Label>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Label other)
        {
            if (Price == other.Price)
            {
                return Length.CompareTo(other.Length);
            }

            return Price < other.Price ? -1 : 1;
        }
    }
}
