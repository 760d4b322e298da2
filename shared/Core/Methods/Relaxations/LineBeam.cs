using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>A beam search for profitable lines: of each length, only the best few at each link end go on.</summary>
internal sealed class LineBeam(PathRules rules, SitePairs pairs, double[] worth, double[] rent, Meter meter)
{
    private const int WidthPerEnd = 3;
    private const long WorkPerStart = 100;
    private const long WorkPerLink = 2;

    private readonly Network network = rules.Instance.Network;

    /// <summary>The ends of the best line that was found to stop at each link end.</summary>
    public IEnumerable<int[]> Search()
    {
        var level = Enumerable.Range(0, network.EndCount).Select(OfOneLink).ToList();
        var bestAt = level.ToArray();
        while (level.Count > 0 && !meter.IsSpent)
        {
            level = Longer(level);
            foreach (var start in level.Where(start => start.Profit > bestAt[start.End].Profit))
            {
                bestAt[start.End] = start;
            }
        }

        return bestAt.Select(EndsOf);
    }

    private static int[] EndsOf(Start line)
    {
        var ends = new int[line.Links];
        for (var start = line; start is not null; start = start.Shorter)
        {
            ends[start.Links - 1] = start.End;
        }

        return ends;
    }

    private Start OfOneLink(int end)
    {
        var link = End.Link(end);
        var profit = worth[pairs.Of(network.NodeAt(end), network.FarNode(end))] - rent[link];
        return new Start(Shorter: null, end, Links: 1, network.Km(link), profit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Start> Longer(List<Start> level)
    {
        var longer = new List<Start>();
        foreach (var start in level)
        {
            foreach (var next in rules.EndsAfter(start.End))
            {
                meter.Spend(WorkPerStart + (WorkPerLink * start.Links));
                if (Extended(start, next) is { } extended)
                {
                    longer.Add(extended);
                }
            }
        }

        var keptAt = new int[network.EndCount];
        return [.. longer.OrderByDescending(start => start.Profit).Where(HasRoom)];

        bool HasRoom(Start start)
        {
            keptAt[start.End]++;
            return keptAt[start.End] <= WidthPerEnd;
        }
    }

    /// <summary>Null if the line would be too long, or come back to one of its nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Start? Extended(Start line, int end)
    {
        var link = End.Link(end);
        var km = line.Km + network.Km(link);
        if (!rules.FitsOneLine(line.Links + 1, km))
        {
            return null;
        }

        var turnNode = network.NodeAt(end);
        var newNode = network.FarNode(end);
        var gain = worth[pairs.Of(newNode, turnNode)] - rent[link] - rent[network.LinkCount + turnNode];
        for (var start = line; start is not null; start = start.Shorter)
        {
            var passed = network.NodeAt(start.End);
            if (passed == newNode)
            {
                return null;
            }

            gain += worth[pairs.Of(newNode, passed)];
        }

        return new Start(line, end, line.Links + 1, km, line.Profit + gain);
    }

    /// <summary>The start of a line, up to the link that <paramref name="End"/> leads into.</summary>
    private sealed record Start(Start? Shorter, int End, int Links, double Km, double Profit);
}
