using Lineweave.Core.Model.Metering;

namespace Lineweave.Reports.Map;

/// <summary>
/// Places nodes so that their distances on the page match those in links, by stochastic gradient descent on the stress.
/// Cycles come out round. O(nodes²) a pass.
/// </summary>
internal static class StressLayout
{
    /// <summary>The work to aim for, in moves of a pair of nodes. It sets the passes and the tries.</summary>
    private const double MostPairSteps = 6e7;

    private const int LeastPasses = 8;
    private const int MostPasses = 40;

    /// <summary>A small network gets another try, from another start, for each so many passes it can afford.</summary>
    private const int AffordablePassesPerTry = 400;

    private const int MostTries = 10;

    /// <summary>Nodes start at random on a unit square, on a grid with this many steps to a side.</summary>
    private const int StartGridSteps = 1_000;

    /// <summary>The share of its error that a pair of neighbours corrects in the last pass.</summary>
    private const double LastRate = 0.02;

    /// <summary>Saves two nodes in one place from a division by zero.</summary>
    private const double TinyDistance = 1e-9;

    public static Point[] Of(int[][] neighbours)
    {
        var hops = Enumerable.Range(0, neighbours.Length).Select(source => HopsFrom(source, neighbours)).ToArray();
        var affordablePasses = MostPairSteps / neighbours.Length / neighbours.Length;
        var passes = (int)Math.Clamp(affordablePasses, LeastPasses, MostPasses);
        var tries = (int)Math.Clamp(affordablePasses / AffordablePassesPerTry, 1, MostTries);
        var layouts = Enumerable.Range(0, tries).Select(seed => Descend(hops, passes, new Dice((ulong)seed)));
        var best = tries == 1 ? layouts.Single() : layouts.MinBy(points => Stress(points, hops))!;
        return Levelled(best);
    }

    /// <summary>0 stands for a node in another part of the network.</summary>
    private static ushort[] HopsFrom(int source, int[][] neighbours)
    {
        var hops = new ushort[neighbours.Length];
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out var node))
        {
            foreach (var other in neighbours[node])
            {
                if (hops[other] == 0 && other != source)
                {
                    hops[other] = (ushort)(hops[node] + 1);
                    queue.Enqueue(other);
                }
            }
        }

        return hops;
    }

    private static Point[] Descend(ushort[][] hops, int passes, Dice dice)
    {
        var count = hops.Length;
        var hopsBetweenParts = hops.Max(row => row.Max()) + 1.0;
        var points = Array.ConvertAll(hops, _ => RandomPoint(dice));

        // The rate falls geometrically, from one at which even the furthest pair corrects all of its error.
        var firstRate = hopsBetweenParts * hopsBetweenParts;
        var wholeFall = LastRate / hopsBetweenParts / hopsBetweenParts;
        for (var pass = 0; pass < passes; pass++)
        {
            var rate = firstRate * Math.Pow(wholeFall, pass / (passes - 1.0));
            foreach (var node in Enumerable.Range(0, count).OrderBy(_ => dice.Next()))
            {
                var first = dice.Below(count);
                for (var turn = first; turn < first + count; turn++)
                {
                    var other = turn < count ? turn : turn - count;
                    if (other == node)
                    {
                        continue;
                    }

                    var wanted = hops[node][other] == 0 ? hopsBetweenParts : hops[node][other];
                    var step = Correction(points[node] - points[other], wanted, rate);
                    points[node] -= step;
                    points[other] += step;
                }
            }
        }

        return points;
    }

    private static Point RandomPoint(Dice dice) =>
        new Point(dice.Below(StartGridSteps), dice.Below(StartGridSteps)) / StartGridSteps;

    /// <summary>How far each of two nodes moves towards the other, to come nearer to the wanted distance.</summary>
    private static Point Correction(Point between, double wanted, double rate)
    {
        var excessShare = 1 - (wanted / (between.Length + TinyDistance));
        var correctedShare = Math.Min(1, rate / wanted / wanted);
        return between * (correctedShare * excessShare / 2);
    }

    /// <summary>The sum of the squared relative errors in the distances between connected nodes.</summary>
    private static double Stress(Point[] points, ushort[][] hops)
    {
        return Enumerable.Range(0, points.Length).Sum(StressAt);

        double StressAt(int node)
        {
            var stress = 0.0;
            foreach (var (other, wanted) in hops[node].Index())
            {
                if (wanted > 0)
                {
                    var distance = (points[node] - points[other]).Length;
                    stress += Math.Pow((distance / wanted) - 1, 2);
                }
            }

            return stress;
        }
    }

    /// <summary>Turned so that its principal axis lies along the page.</summary>
    private static Point[] Levelled(Point[] points)
    {
        var centre = Point.Mean(points);
        var offsets = Array.ConvertAll(points, point => point - centre);
        var covariance = offsets.Sum(offset => offset.X * offset.Y);
        var varianceDifference = offsets.Sum(offset => (offset.X * offset.X) - (offset.Y * offset.Y));
        var axis = Point.AtAngle(Math.Atan2(2 * covariance, varianceDifference) / 2);
        return Array.ConvertAll(offsets, offset => new Point(offset.Dot(axis), offset.Dot(axis.Across)));
    }
}
