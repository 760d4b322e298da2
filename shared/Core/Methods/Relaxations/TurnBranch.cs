using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>The designs that join some turns and do not join some others. None costs less than the bound.</summary>
internal sealed record TurnBranch(Turn[] Joined, Turn[] Parted, long Bound)
{
    public static TurnBranch All => new([], [], Bound: 0);

    /// <summary>For each path, whether it is a turn that no design of the branch has.</summary>
    public bool[] TurnsRuledOut(PathTree paths)
    {
        var mates = Joins.None(paths.Network);
        foreach (var turn in Joined)
        {
            mates.Join(turn);
        }

        var isRuledOut = new bool[paths.Count];
        foreach (var path in paths.TurnPaths)
        {
            var turn = paths.LastTurnOf(path);
            var hasTakenEnd = mates.MateOf(turn.A) != End.None || mates.MateOf(turn.B) != End.None;
            isRuledOut[path] = hasTakenEnd ? !mates.Has(turn) : Parted.Contains(turn);
        }

        return isRuledOut;
    }
}
