using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>
/// The cheapest routes over given line systems when each section costs 1 and each link has a toll; a link with an
/// infinite toll is closed. Dijkstra's algorithm, one section a step. Ties go to fewer kilometres and then fewer links,
/// which keeps the routes simple.
/// </summary>
internal sealed class PricedRoutes(Instance instance, Joins joins, double[] tolls)
{
    private readonly Network network = instance.Network;
    private readonly Label[] labels = new Label[instance.Network.NodeCount];
    private readonly int[] boardedAt = new int[instance.Network.NodeCount];
    private readonly PriorityQueue<int, Label> frontier = new();
    private int source = -1;

    /// <summary>The work done so far, in the units of <see cref="Allowance"/>.</summary>
    public long Work { get; private set; }

    /// <summary>Must be called when the tolls or the joins have changed.</summary>
    public void Forget() => source = -1;

    /// <summary>Infinite when there is no way. Requests from one source share a search if they come together.</summary>
    public double PriceOf(Request request)
    {
        if (request.Route is { } given)
        {
            return Sections.Count(instance, joins, given) + given.Sum(end => tolls[End.Link(end)]);
        }

        if (source != request.Source)
        {
            SearchFrom(source = request.Source);
        }

        return labels[request.Target].Price;
    }

    /// <summary>The route whose price <see cref="PriceOf"/> has just given.</summary>
    public int[] PathOf(Request request)
    {
        var path = request.Route ?? new int[labels[request.Target].Links];
        for (var node = request.Target; request.Route is null && node != source; )
        {
            var from = network.NodeAt(boardedAt[node]);
            for (
                var (i, end) = (labels[from].Links, boardedAt[node]);
                i < labels[node].Links;
                i++, end = joins.After(end)
            )
            {
                path[i] = end;
            }

            node = from;
        }

        Work += 30 + (3 * path.Length);
        return path;
    }

    private void SearchFrom(int start)
    {
        Array.Fill(labels, new Label(double.PositiveInfinity, 0, 0));
        frontier.Enqueue(start, labels[start] = default);
        while (frontier.TryDequeue(out var node, out var label))
        {
            foreach (var boarded in label == labels[node] ? network.EndsAt(node) : [])
            {
                Ride(label with { Price = label.Price + 1 }, boarded);
            }
        }
    }

    private void Ride(Label label, int boarded)
    {
        var sectionKm = 0.0;
        for (var end = boarded; end != End.None; end = joins.After(end))
        {
            var (link, node) = (End.Link(end), network.FarNode(end));
            label = new Label(label.Price + tolls[link], label.Km + network.Km(link), label.Links + 1);
            Work += 15;
            if (
                (sectionKm += network.Km(link)) > instance.Transparency.LongestKm
                || double.IsInfinity(label.Price)
                || labels[node].Price + 1 < label.Price
            )
            {
                return;
            }

            if (label.CompareTo(labels[node]) < 0)
            {
                boardedAt[node] = boarded;
                frontier.Enqueue(node, labels[node] = label);
            }
        }
    }

    private readonly record struct Label(double Price, double Km, int Links) : IComparable<Label>
    {
        public int CompareTo(Label other) =>
            Price != other.Price ? (Price < other.Price ? -1 : 1)
            : Km != other.Km ? (Km < other.Km ? -1 : 1)
            : Links - other.Links;
    }
}
