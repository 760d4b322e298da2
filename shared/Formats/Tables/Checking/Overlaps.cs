using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Finding;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Checking;

/// <summary>Tells tables that are parts of one list, as regions are, from those that are versions of it.</summary>
internal static class Overlaps
{
    /// <summary>How many tables a note names.</summary>
    private const int MostNamed = 6;

    /// <summary>All the tables, if they are parts. Otherwise a refusal.</summary>
    public static List<Table> Settle(List<Table> tables, TableRole kind, Claim claim, FileContents contents)
    {
        if (tables.Count == 1)
        {
            return tables;
        }

        var keys = tables.SelectMany(table => KeysOf(table).Distinct());
        var repeats = keys.CountBy(key => key).Count(uses => uses.Value > 1);
        var sheets = tables.Select(table => table.Sheet).Distinct().ToList();

        // Two lists of ends with nothing else in them may as well be links and demands.
        var areUnlabelled = kind == TableRole.Links && claim > Claim.Columns;
        if (sheets.Count > 1 && (repeats > 0 || areUnlabelled))
        {
            throw Choices.OfSheets(contents.Place, kind, sheets);
        }

        var places = Some(tables, table => table.Location, MostNamed);
        if (repeats > 0 && tables.Exists(table => table.Shape == TableShape.Matrix))
        {
            var doubt = $"The tables at {places} could each hold the {Choices.Word(kind)}. Give each its own sheet.";
            throw Choices.Between(contents.Place, doubt, [Choices.SheetOption(kind, "NAME")]);
        }

        var repeated = repeats > 0 ? $" {Count(repeats, "entry")} in several of them counted each time." : "";
        contents.Findings.Note(
            tables.Count,
            "table",
            $"Took the {Choices.Word(kind)} of {{0}} together: {places}.{repeated}"
        );
        return tables;
    }

    /// <summary>The sites of a table of sites, and otherwise its pairs of ends in either order.</summary>
    private static IEnumerable<(string, string)> KeysOf(Table table)
    {
        if (table.Shape == TableShape.Sites)
        {
            var column = SiteHeadings.Columns(table.Header).FirstOrDefault();
            return table.Below.Where(row => !row.HasOneCell).Select(row => Unordered(row[column], row[column]));
        }

        if (table.Shape == TableShape.Matrix)
        {
            return from row in table.Below
                from column in table.AllColumns
                where column > table.Side && row[column].IsFigure
                select Unordered(row[table.Side], table.Header[column]);
        }

        var ends = EndColumns.Guess(table) ?? new EndColumns(0, 1);
        var full = table.Below.Where(row => !row[ends.From].IsEmpty && !row[ends.To].IsEmpty);
        var entries = full.Where(row =>
            !RowWords.IsLabel(row[ends.From].Text) && !RowWords.IsTotal(row[ends.From].Text)
        );
        return entries.Select(row => Unordered(row[ends.From], row[ends.To]));
    }

    private static (string, string) Unordered(Cell one, Cell other)
    {
        var first = SiteBook.Fold(one.Text);
        var second = SiteBook.Fold(other.Text);
        return string.CompareOrdinal(first, second) < 0 ? (first, second) : (second, first);
    }
}
