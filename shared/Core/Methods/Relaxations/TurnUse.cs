using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>What a relaxation makes of one turn.</summary>
/// <param name="Turn">Which.</param>
/// <param name="Share">How far it is joined, from 0 to 1.</param>
/// <param name="Stake">The worth that passes through it.</param>
internal readonly record struct TurnUse(Turn Turn, double Share, double Stake)
{
    /// <summary>Of every turn that the relaxation may still join.</summary>
    public static List<TurnUse> In(Relaxation relaxation)
    {
        var paths = relaxation.Lines.Paths;
        var shares = relaxation.Lines.Shares();

        // A path passes through the first turn of each of its suffixes.
        var stakes = new double[paths.Count];
        for (var path = paths.Count - 1; path >= paths.FirstLonger; path--)
        {
            stakes[path] += shares[path] * relaxation.Worth[paths.Pair[path]];
            stakes[paths.Suffix[path]] += stakes[path];
        }

        for (var path = paths.Count - 1; path >= paths.FirstLonger; path--)
        {
            stakes[paths.Parent[path]] += stakes[path];
        }

        var oneWay = paths.TurnPaths.Where(path => path < paths.Reverse[path]);
        return [.. oneWay.Select(UseOf)];

        TurnUse UseOf(int path)
        {
            var share = (shares[path] + shares[paths.Reverse[path]]) / 2;
            return new TurnUse(paths.LastTurnOf(path), share, stakes[path]);
        }
    }
}
