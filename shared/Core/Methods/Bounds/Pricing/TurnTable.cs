using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>A way on from a link's far node, and the number of the turn that light would take to it.</summary>
internal readonly record struct Onward(int End, int Turn);

/// <summary>Numbers the turns at which a new line could pass through a node.</summary>
internal sealed class TurnTable
{
    /// <summary>In place of a number: no line can take the turn.</summary>
    public const int Closed = -1;

    /// <summary>In place of a number: an installed line takes the turn already.</summary>
    public const int Installed = -2;

    private readonly Onward[][] onward;

    public TurnTable(PriceModel model)
    {
        var network = model.Network;
        var numbers = new Dictionary<(int, int), int>();
        foreach (var line in model.Instance.Installed)
        {
            foreach (var (before, after) in line.Zip(line.Skip(1)))
            {
                numbers[KeyOf(End.Far(before), after)] = Installed;
            }
        }

        onward = [.. Enumerable.Range(0, network.EndCount).Select(end => WaysFrom(End.Far(end)))];

        Onward[] WaysFrom(int arrival)
        {
            var others = network.EndsAt(network.NodeAt(arrival)).Where(end => end != arrival && IsUsable(end));
            return IsUsable(arrival) ? [.. others.Select(end => new Onward(end, NumberOf(arrival, end)))] : [];
        }

        int NumberOf(int a, int b)
        {
            if (numbers.TryGetValue(KeyOf(a, b), out var known))
            {
                return known;
            }

            if (model.MostNewPairs(End.Link(a)) == 0 || model.MostNewPairs(End.Link(b)) == 0)
            {
                return Closed;
            }

            numbers[KeyOf(a, b)] = Turns.Count;
            Turns.Add(new Turn(a, b));
            return Turns.Count - 1;
        }

        bool IsUsable(int end) => model.Instance.Transparency.AllowsLink(End.Link(end));
    }

    public List<Turn> Turns { get; } = [];

    /// <summary>The ways on for a path that has just left a node by an end.</summary>
    public Onward[] After(int end) => onward[end];

    private static (int, int) KeyOf(int a, int b) => (Math.Min(a, b), Math.Max(a, b));
}
