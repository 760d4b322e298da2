using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>Directed traffic, with sources down the side and targets along the top.</summary>
internal static class TrafficMatrix
{
    /// <param name="isOwnFile">The file was given for the demands alone.</param>
    public static void Read(Table table, bool isOwnFile, TableContext file)
    {
        var contents = file.Contents;
        var matrix = new MatrixTable(table, TableRole.Demands, file);
        if (matrix.IsNameless && !isOwnFile)
        {
            throw table.Header.Place.Malformed(
                "This matrix names no sites. Add the names, give it as a file of its own with --demands, or leave it "
                    + "out with --sheet demands=none."
            );
        }

        var remarks = file.RemarksOn(table, matrix.Asides);
        var cells = new TrafficCells(table, Table.NoColumn, matrix.Entries.Select(entry => entry.Cell), remarks, file);
        var products = new Products(file);
        foreach (var entry in matrix.Entries)
        {
            if (cells.Read(entry.Row, entry.Column) is { Amount: not 0 } load)
            {
                products.Add(load, entry.Place);
                contents.Traffic.Add(
                    new Traffic(
                        null,
                        entry.From,
                        entry.To,
                        load.Amount,
                        entry.Place,
                        IsMatrixEntry: true,
                        load.IsGigabits
                    )
                );
            }
        }

        if (matrix.IsNameless)
        {
            contents.RefersByPosition = true;
            var hasNoNames = ColumnOverrules.IsNone(file.Options.Overrules.ColumnFor(TableRole.Demands, ColumnRole.To));
            var names = hasNoNames ? [] : matrix.PossibleNames();
            for (var index = 0; index < matrix.Size; index++)
            {
                contents.Sites.Add(
                    new Site($"{index + 1}", names.ElementAtOrDefault(index - 1), null, table.Header.Place)
                );
            }
        }

        cells.Note();
        products.Note();
        file.Describe("a traffic matrix", table, matrix.Describe(), $"figures as {cells.UnitsRead}");
    }
}
