namespace Lineweave.Reports.Map;

/// <summary>Finds the things whose boxes overlap a box, without looking at all of them.</summary>
internal sealed class Grid<T>(double cellSize)
{
    private readonly Dictionary<(int X, int Y), List<(Box Box, T Item)>> cells = [];

    public void Add(Box box, T item)
    {
        foreach (var cell in CellsOf(box))
        {
            if (!cells.TryGetValue(cell, out var items))
            {
                items = [];
                cells.Add(cell, items);
            }

            items.Add((box, item));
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

    private IEnumerable<(int X, int Y)> CellsOf(Box box)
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
