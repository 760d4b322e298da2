using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>Max Thru over the turns that every route must take.</summary>
/// <remarks>
/// All simple paths between two nodes cross the same cut nodes, from the same block (2-connected part) into the same
/// block. Such traffic is converted unless a link of the one block is joined to a link of the other, and at each cut
/// node a matching limits how much can be. On a tree this is Lemma 1, and exact.
/// </remarks>
internal static class ForcedTurns
{
    private const string Proof = "Max Thru over the turns that every route must take";

    /// <summary>A hub with this many possible turns is left out to save time, which only weakens the bound.</summary>
    private const int MostTurns = 300_000;

    /// <param name="instance">Its routes must be simple.</param>
    /// <param name="traffic">That of any routing of all the requests.</param>
    public static LowerBound Bound(Instance instance, ThroughTraffic traffic)
    {
        if (instance.AllowRepeatedNodes)
        {
            return LowerBound.None;
        }

        var blocks = new Blocks(instance);
        var installed = instance.InstalledJoins();
        var betweenBlocks = traffic.Turns.Where(entry => blocks.Of(entry.Turn.A) != blocks.Of(entry.Turn.B));

        var convertedUnits = 0L;
        foreach (var atCutNode in betweenBlocks.GroupBy(entry => instance.Network.NodeAt(entry.Turn.A)))
        {
            var endsByBlock = instance.Network.EndsAt(atCutNode.Key).ToLookup(blocks.Of);
            var unitsByBlockPair = atCutNode.GroupBy(entry => BlockPair.Of(blocks, entry.Turn), entry => entry.Units);
            var crossings = unitsByBlockPair.Select(units => new Crossing(
                From: [.. endsByBlock[units.Key.Low]],
                To: [.. endsByBlock[units.Key.High]],
                Units: units.Sum()
            ));
            convertedUnits += FewestConverted(instance, installed, crossings);
        }

        // Every unit has a first section, and each conversion starts another.
        var sections = traffic.Units + convertedUnits;
        return new LowerBound(PathCost.PerSection * sections, Proof);
    }

    /// <summary>The units that even the best joins at one cut node leave to be converted there.</summary>
    private static long FewestConverted(Instance instance, Joins installed, IEnumerable<Crossing> crossings)
    {
        // A matching could count a crossing twice if both blocks have several links here, so assume that it passes.
        var counted = crossings.Where(crossing => crossing.From.Length == 1 || crossing.To.Length == 1).ToList();
        var possibleTurns = counted
            .SelectMany(crossing => crossing.Turns())
            .Where(entry => instance.CanJoin(entry.Turn) || installed.Has(entry.Turn))
            .Take(MostTurns)
            .ToList();
        if (possibleTurns.Count == MostTurns)
        {
            return 0;
        }

        var unitsOf = possibleTurns.ToDictionary();
        var crossingUnits = counted.Sum(crossing => crossing.Units);
        var passingUnits = MaxThru.HeaviestTurns(possibleTurns).Sum(turn => unitsOf[turn]);
        return crossingUnits - passingUnits;
    }

    /// <summary>The two blocks between which a turn leads, in either direction.</summary>
    private readonly record struct BlockPair(int Low, int High)
    {
        public static BlockPair Of(Blocks blocks, Turn turn)
        {
            var a = blocks.Of(turn.A);
            var b = blocks.Of(turn.B);
            return new BlockPair(Math.Min(a, b), Math.Max(a, b));
        }
    }

    /// <summary>The units that go between two blocks at a cut node, and each block's link ends there.</summary>
    private sealed record Crossing(int[] From, int[] To, long Units)
    {
        /// <summary>The turns of which any one, if joined, might let all the units pass.</summary>
        public IEnumerable<(Turn Turn, long Units)> Turns()
        {
            foreach (var from in From)
            {
                foreach (var to in To)
                {
                    yield return (new Turn(from, to), Units);
                }
            }
        }
    }
}
