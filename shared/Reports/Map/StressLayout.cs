using Lineweave.Core.Model.Metering;

namespace Lineweave.Reports.Map;

/// <summary>
/// Places nodes so that their distances on the page match those in links, by stochastic gradient descent on the stress.
/// Cycles come out round. O(nodes²) a pass.
/// </summary>
internal static class StressLayout
{
    private const double MostPairSteps = 6e7;

    public static Point[] Of(int[][] neighbours)
    {
        var hops = Enumerable.Range(0, neighbours.Length).Select(source => HopsFrom(source, neighbours)).ToArray();
        var affordable = MostPairSteps / neighbours.Length / neighbours.Length;
        var (passes, tries) = ((int)Math.Clamp(affordable, 8, 40), (int)Math.Clamp(affordable / 400, 1, 10));
        return Levelled(
            Enumerable
                .Range(0, tries)
                .Select(seed => Descend(hops, passes, new Dice((ulong)seed)))
                .MinBy(points => tries == 1 ? 0 : Stress(points, hops))!
        );
    }

    /// <summary>0 stands for a node in another part of the network.</summary>
    private static ushort[] HopsFrom(int source, int[][] neighbours)
    {
        var (hops, queue) = (new ushort[neighbours.Length], new Queue<int>([source]));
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
        var apart = hops.Max(row => row.Max()) + 1.0;
        var points = Array.ConvertAll(hops, _ => new Point(dice.Below(1_000), dice.Below(1_000)) / 1_000);
        for (var pass = 0; pass < passes; pass++)
        {
            var rate = apart * apart * Math.Pow(0.02 / apart / apart, pass / (passes - 1.0));
            foreach (var i in Enumerable.Range(0, hops.Length).OrderBy(_ => dice.Next()))
            {
                for (
                    var (left, j) = (hops.Length, dice.Below(hops.Length));
                    left > 0;
                    left--, j = j + 1 == hops.Length ? 0 : j + 1
                )
                {
                    var (wanted, between) = (hops[i][j] == 0 ? apart : hops[i][j], points[i] - points[j]);
                    var step =
                        i == j
                            ? default
                            : between
                                * (Math.Min(1, rate / wanted / wanted) * (1 - (wanted / (between.Length + 1e-9))) / 2);
                    (points[i], points[j]) = (points[i] - step, points[j] + step);
                }
            }
        }

        return points;
    }

    private static double Stress(Point[] points, ushort[][] hops) =>
        hops.Index()
            .Sum(row =>
                row.Item.Index()
                    .Where(to => to.Item > 0)
                    .Sum(to => Math.Pow(((points[row.Index] - points[to.Index]).Length / to.Item) - 1, 2))
            );

    /// <summary>Turned so that it lies along the page.</summary>
    private static Point[] Levelled(Point[] points)
    {
        var centre = Point.Mean(points);
        var offsets = Array.ConvertAll(points, point => point - centre);
        var along = Point.AtAngle(
            Math.Atan2(2 * offsets.Sum(p => p.X * p.Y), offsets.Sum(p => (p.X * p.X) - (p.Y * p.Y))) / 2
        );
        return Array.ConvertAll(offsets, offset => new Point(offset.Dot(along), offset.Dot(along.Across)));
    }
}
