using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Finds the column that the planner names: by its heading, or else by its letter or number.</summary>
internal static class ColumnOverrules
{
    /// <summary>Takes it. Null if nothing is said, and <see cref="Table.NoColumn"/> if there is to be none.</summary>
    public static int? Find(Table table, TableRole kind, ColumnRole role, Overrules overrules)
    {
        if (overrules.ColumnFor(kind, role) is not { } name)
        {
            return null;
        }

        if (IsNone(name))
        {
            return Table.NoColumn;
        }

        var headed = Headed(table.Header, name);
        if (headed.Count > 1)
        {
            throw Choices.OfColumns(table, kind, role, headed);
        }

        if (headed is [var only])
        {
            return table.Take(only);
        }

        var column = Numbered(name) ?? Table.NoColumn;
        var exists = !table.Header[column].IsEmpty || table.Below.Any(row => !row[column].IsEmpty);
        return exists ? table.Take(column) : throw Absences.OfColumn(table, kind, role, name);
    }

    /// <summary>A matrix has a column for each site, and none for any role but its ends.</summary>
    public static void RefuseForMatrices(List<Table> tables, TableRole kind, Overrules overrules)
    {
        if (tables.Count == 0 || tables.Exists(table => table.Shape != TableShape.Matrix))
        {
            return;
        }

        foreach (var ((table, role), name) in overrules.Columns)
        {
            if (table == kind && role is not (ColumnRole.From or ColumnRole.To) && !IsNone(name))
            {
                throw Absences.OfColumnInMatrix(tables[0], Choices.ColumnOption(kind, role, name));
            }
        }
    }

    public static bool IsNone(string? name) => Overrules.NoColumn.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns with that heading: to the letter if there are any, and otherwise folded.</summary>
    public static List<int> Headed(Row header, string name)
    {
        var columns = Enumerable.Range(0, header.Cells.Length).ToList();
        var exact = columns.FindAll(column => header[column].Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        var folded = Headings.Fold(name);
        if (exact.Count > 0 || folded == "")
        {
            return exact;
        }

        return columns.FindAll(column => Headings.Fold(header[column].Text) == folded);
    }

    /// <summary>The column of a letter, or of a number from 1.</summary>
    public static int? Numbered(string name) =>
        int.TryParse(name, out var number) ? number - 1 : Place.ColumnOf(name.ToUpperInvariant());
}
