namespace Lineweave.Formats.Tables;

/// <summary>Cells that share one note, which counts them and names the first.</summary>
internal sealed class NotedCells
{
    private int count;
    private string first = "";

    public bool IsEmpty => count == 0;

    /// <summary>Adds a whole row, which goes by its first cell.</summary>
    public void Add(Row row) => Add(row, Array.FindIndex(row.Cells, cell => !cell.IsEmpty));

    public void Add(Row row, int column)
    {
        if (count == 0)
        {
            first = $"{Quote(row[column].Text)} ({row.Place.In(column)})";
        }

        count++;
    }

    /// <summary>As in "Ignored 2 cells of protection, such as 'gold' (file: cell D2). Write…".</summary>
    public void Note(Findings findings, string deed, string advice = "", string noun = "cell")
    {
        if (count > 0)
        {
            var counted = deed.Replace("{0}", Count(count, noun), StringComparison.Ordinal);
            var example = count == 1 ? $": {first}" : $", such as {first}";
            findings.Note($"{counted}{example}. {advice}".TrimEnd());
        }
    }
}
