using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>Links as a matrix: a length where there is one, and a blank or 0 where there is none.</summary>
internal static class DistanceMatrix
{
    /// <summary>With more sites than this, links between all of them are unlikely.</summary>
    private const int MostMeshedSites = 3;

    public static void Read(Table table, TableContext file)
    {
        var matrix = new MatrixTable(table, TableRole.Links, file);
        var entries = matrix.Entries.FindAll(entry =>
            Headings.Fold(entry.Cell.Text) is not ("inf" or "infinity") && entry.Cell.Text != "∞"
        );
        var cells = entries.ConvertAll(entry => (entry.Row, entry.Column));
        var lengths = new LengthCells(table, Table.NoColumn, cells, file.RemarksOn(table, matrix.Asides), file);
        var isAdjacency = entries.TrueForAll(entry => entry.Cell.Text is "0" or "1");
        var spans = new List<Span>();
        foreach (var entry in entries)
        {
            var km = lengths.Kilometres(entry.Row, entry.Column);
            if (km != 0)
            {
                spans.Add(new Span(null, entry.From, entry.To, isAdjacency ? null : km, entry.Place, IsDirected: true));
            }
        }

        var unit = lengths.IsAssumed
            ? LengthScale.Settle(spans, table, file, new EndPositions(file))
            : lengths.UnitsRead;
        file.Contents.Spans.AddRange(spans);
        lengths.Note();
        NoteFullMesh(spans, table, file.Findings);
        file.Describe("a matrix of links", table, matrix.Describe(), isAdjacency ? "no lengths" : $"lengths as {unit}");
    }

    private static void NoteFullMesh(List<Span> spans, Table table, Findings findings)
    {
        var sites = spans.SelectMany(span => new[] { span.From, span.To }).Distinct().Count();
        var pairs = spans
            .Select(span => string.CompareOrdinal(span.From, span.To) < 0 ? (span.From, span.To) : (span.To, span.From))
            .Distinct()
            .Count();
        if (sites > MostMeshedSites && pairs == sites * (sites - 1L) / 2)
        {
            findings.Note(
                $"Made a link between every two sites, as the matrix in {table.Sheet.Place} is full. "
                    + "Leave a cell empty where there is no direct fibre."
            );
        }
    }
}
