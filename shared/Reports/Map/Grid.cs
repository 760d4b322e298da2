namespace Lineweave.Reports.Map;

internal readonly record struct Box(Point Low, Point High)
{
    public static Box Around(Point centre, double halfWidth, double halfHeight) =>
        new(centre - new Point(halfWidth, halfHeight), centre + new Point(halfWidth, halfHeight));

    public static Box Of(IReadOnlyCollection<Point> points) =>
        new(
            new(points.Min(point => point.X), points.Min(point => point.Y)),
            new(points.Max(point => point.X), points.Max(point => point.Y))
        );

    public Point Size => High - Low;

    public bool Overlaps(Box other) =>
        Low.X < other.High.X && other.Low.X < High.X && Low.Y < other.High.Y && other.Low.Y < High.Y;
}

/// <summary>Finds the things whose boxes overlap a box, without looking at all of them.</summary>
internal sealed class Grid<T>(double cellSize)
{
    private readonly Dictionary<(int, int), List<(Box Box, T Item)>> cells = [];

    public void Add(Box box, T item)
    {
        foreach (var cell in CellsOf(box))
        {
            (cells.TryGetValue(cell, out var items) ? items : cells[cell] = []).Add((box, item));
        }
    }

    /// <summary>A thing that spans several cells may come more than once.</summary>
    public IEnumerable<T> Within(Box box)
    {
        foreach (var cell in CellsOf(box))
        {
            foreach (var (other, item) in cells.GetValueOrDefault(cell) ?? [])
            {
                if (other.Overlaps(box))
                {
                    yield return item;
                }
            }
        }
    }

    private IEnumerable<(int, int)> CellsOf(Box box)
    {
        for (var x = (int)Math.Floor(box.Low.X / cellSize); x * cellSize <= box.High.X; x++)
        {
            for (var y = (int)Math.Floor(box.Low.Y / cellSize); y * cellSize <= box.High.Y; y++)
            {
                yield return (x, y);
            }
        }
    }
}
