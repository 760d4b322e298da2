using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Checking;

/// <summary>Where no column was found for the lengths or the traffic, points to one that may hold them.</summary>
internal static class UnreadFigures
{
    public static void Note(Table table, TableRole kind, ColumnRole role, TableContext file)
    {
        var unread = table.Unused.Where(column =>
            column > 0 && table.Sample(column) is { Count: > 0 } cells && cells.TrueForAll(cell => cell.IsFigure)
        );
        if (file.Options.Overrules.ColumnFor(kind, role) is null && unread.ToList() is [var first, ..])
        {
            var option = Choices.ColumnOption(table, kind, role, first);
            file.Findings.Note(
                $"Found no column for the {Choices.Word(role)} in {table.Sheet.Place}. "
                    + $"If {table.NameOf(first)} is, give {option}."
            );
        }
    }
}
