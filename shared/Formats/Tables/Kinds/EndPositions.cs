using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>The positions that a list of links gives for its ends, as under "Lat A" and "Lon A".</summary>
internal sealed class EndPositions(TableContext file)
{
    /// <summary>Positions that differ by no more degrees, about a kilometre, are one.</summary>
    private const double SameDegrees = 0.01;

    private readonly Dictionary<string, Position> positions = [];
    private readonly NotedCells contradicted = new();

    /// <summary>Returns the phrase for the reading, or null if the table gives no positions.</summary>
    public string? Read(Table table, EndColumns ends, List<Row> rows)
    {
        var atFrom = PositionColumns.OfEnd(table, ends, isFrom: true);
        var atTo = PositionColumns.OfEnd(table, ends, isFrom: false);
        foreach (var row in rows)
        {
            Add(row, ends.From, atFrom?.Read(row, file.Findings));
            Add(row, ends.To, atTo?.Read(row, file.Findings));
        }

        atFrom?.Note(file.Findings);
        atTo?.Note(file.Findings);
        return (atFrom ?? atTo)?.Describe() is { } first ? $"{first} and the like" : null;
    }

    public Position? Of(string name) => positions.TryGetValue(SiteBook.Fold(name), out var at) ? at : null;

    /// <summary>Places the listed sites that have no position, or lists the links' ends if no sites are.</summary>
    public void AddSites()
    {
        if (positions.Count == 0)
        {
            return;
        }

        var sites = file.Contents.Sites;
        if (sites.Count == 0)
        {
            var ends = file.Contents.Spans.SelectMany(
                span => new[] { span.From, span.To },
                (span, name) => new Site(name, null, null, span.Place)
            );
            sites.AddRange(ends.DistinctBy(site => SiteBook.Fold(site.Key)));
        }

        for (var index = 0; index < sites.Count; index++)
        {
            sites[index] = sites[index] with { Position = sites[index].Position ?? Of(sites[index].Key) };
        }

        contradicted.Note(file.Findings, "Kept a site's first position where {0} gave it another", noun: "row");
    }

    private void Add(Row row, int column, Position? position)
    {
        if (position is not { } at || positions.TryAdd(SiteBook.Fold(row[column].Text), at))
        {
            return;
        }

        var first = Of(row[column].Text)!.Value;
        if (Math.Max(Math.Abs(first.X - at.X), Math.Abs(first.Y - at.Y)) > SameDegrees)
        {
            contradicted.Add(row, column);
        }
    }
}
