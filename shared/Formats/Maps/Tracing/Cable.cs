namespace Lineweave.Formats.Maps.Tracing;

/// <summary>What the lines of one feature share.</summary>
internal sealed class CableLabel(string? name, Place place)
{
    public string? Name => name;

    public Place Place => place;
}

/// <summary>
/// A drawn line of two or more points. A station on it is the number of a point plus a share of the next leg.
/// </summary>
internal sealed class Cable
{
    private readonly Waypoint[] points;

    /// <summary>The fibre from the start to each point.</summary>
    private readonly double[] kmTo;

    private Cable(CableLabel label, Waypoint[] points, double[] kmTo)
    {
        Label = label;
        this.points = points;
        this.kmTo = kmTo;
    }

    public CableLabel Label { get; }

    public Waypoint Start => points[0];

    public Waypoint End => points[^1];

    public int LegCount => points.Length - 1;

    public double Km => kmTo[^1];

    /// <summary>A feature's lines. A stated length is shared among them as they are drawn.</summary>
    public static IEnumerable<Cable> Of(CableLabel label, IReadOnlyList<Waypoint[]> lines, double? statedKm)
    {
        var drawnKm = statedKm is null ? 0 : lines.Sum(Spot.KmAlong);
        var scale = drawnKm > 0 ? statedKm!.Value / drawnKm : 1;
        foreach (var line in lines)
        {
            var kmTo = new double[line.Length];
            for (var i = 1; i < line.Length; i++)
            {
                kmTo[i] = kmTo[i - 1] + (scale * Spot.KmBetween(line[i - 1], line[i]));
            }

            yield return new Cable(label, line, kmTo);
        }
    }

    /// <summary>One cable of pieces that each start where the last one ends. The gaps have no length.</summary>
    public static Cable Joined(IReadOnlyList<Cable> pieces)
    {
        var kmTo = new List<double>();
        foreach (var piece in pieces)
        {
            var before = kmTo.LastOrDefault();
            kmTo.AddRange(piece.kmTo.Select(km => before + km));
        }

        var longest = pieces.MaxBy(piece => piece.Km)!;
        return new Cable(longest.Label, [.. pieces.SelectMany(piece => piece.points)], [.. kmTo]);
    }

    public Cable Reversed() => new(Label, [.. points.Reverse()], [.. kmTo.Reverse().Select(km => Km - km)]);

    public Leg LegAt(int number) => new(points[number], points[number + 1]);

    public double KmAt(double station)
    {
        var leg = (int)station;
        return leg == LegCount ? Km : double.Lerp(kmTo[leg], kmTo[leg + 1], station - leg);
    }

    public List<Waypoint> Between(double from, double to)
    {
        var firstInside = (int)from + 1;
        var afterLastInside = (int)Math.Ceiling(to);
        var inside = points.AsSpan(firstInside, Math.Max(0, afterLastInside - firstInside));
        return [PointAt(from), .. inside, PointAt(to)];
    }

    private Waypoint PointAt(double station)
    {
        var leg = (int)station;
        return leg == LegCount ? End : LegAt(leg).At(station - leg);
    }
}
