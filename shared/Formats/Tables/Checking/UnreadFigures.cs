using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Checking;

/// <summary>Where no column was found for the lengths or the traffic, points to one that may hold them.</summary>
internal static class UnreadFigures
{
    public static void Note(Table table, TableRole kind, ColumnRole role, TableContext file)
    {
        if (file.Options.Overrules.ColumnFor(kind, role) is null && FirstIn(table) is { } first)
        {
            var option = Choices.ColumnOption(table, kind, role, first);
            file.Findings.Note(
                $"Found no column for the {Choices.Word(role)} in {table.Sheet.Place}. "
                    + $"If {table.NameOf(first)} is, give {option}."
            );
        }
    }

    /// <summary>Beside the rate of a circuit, such a column may count the circuits.</summary>
    public static void NoteCount(Table table, TableContext file)
    {
        if (FirstIn(table) is { } first)
        {
            file.Findings.Note(
                $"Took each row in {table.Sheet.Place} for one circuit. "
                    + $"If {table.NameOf(first)} counts the circuits, head it 'Quantity'."
            );
        }
    }

    /// <summary>The first column only numbers the rows.</summary>
    private static int? FirstIn(Table table)
    {
        var unread = table.Unused.Where(column =>
            column > 0 && table.Sample(column) is { Count: > 0 } cells && cells.TrueForAll(cell => cell.IsFigure)
        );
        return unread.Cast<int?>().FirstOrDefault();
    }
}
