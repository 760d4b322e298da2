using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Refusing;

/// <summary>Refusals for a table, a sheet or a column that is not there. Each says what is.</summary>
internal static class Absences
{
    /// <summary>How many cells, columns or sheets a refusal shows.</summary>
    private const int MostShown = 20;

    public static InvalidInputException OfTable(Role role, Sheet? sheet, Place file)
    {
        var expected = role switch
        {
            Role.Network => "a table of links, under a header such as 'From, To, Length (km)'",
            Role.Sites => "a table of sites, under a header such as 'Site, Latitude, Longitude'",
            Role.Prices => PriceTable.Expected,
            _ => "a matrix, or a table of demands under a header such as 'From, To, Units'",
        };
        if (sheet is null || sheet.Rows.Count == 0)
        {
            return (sheet?.Place ?? file).Malformed($"Expected {expected}, but there are no cells.");
        }

        var firstRow = sheet.Rows[0];
        var shown = string.Join(", ", firstRow.Cells.Take(MostShown).Select(cell => cell.Text));
        return firstRow.Place.Malformed($"Expected {expected}. The first row is {Quote(shown)}.{Advice(role, sheet)}");
    }

    public static InvalidInputException OfLinksBesideMatrix(Sheet sheet) =>
        sheet.Place.Malformed(
            "Expected a table of links, but this is a matrix. If it holds traffic, give it with --demands, beside a "
                + "network. If it holds the lengths of links, say so with --unit length=km."
        );

    public static InvalidInputException OfTraffic(Sheet sheet) =>
        sheet.Place.Malformed(
            "Expected demands, but this table seems to hold lengths or costs, and no traffic. If it does hold the "
                + "demands, say so with --unit traffic=wavelengths or --column demands.traffic=HEADER."
        );

    public static InvalidInputException OfSheet(TableRole kind, string name, IReadOnlyList<Sheet> sheets, Place file)
    {
        var present = sheets is [{ Delimiter: not null }]
            ? "This is a text file, which has none."
            : $"The sheets are {Some(sheets, sheet => Quote(sheet.Name), MostShown)}.";
        var option = Choices.SheetOption(kind, name);
        return new(file.ToString(), "BAD_USAGE", $"{option} names no sheet. {present}");
    }

    public static InvalidInputException OfColumn(Table table, TableRole kind, ColumnRole role, string name)
    {
        var columns = table.AllColumns.Where(column => !table.Header[column].IsEmpty).ToList();
        var present = Some(columns.Count > 0 ? columns : [.. table.AllColumns], table.NameOf, MostShown);
        var option = Choices.ColumnOption(kind, role, name);
        return new(table.Header.Place.ToString(), "BAD_USAGE", $"{option} names no column. The columns are {present}.");
    }

    public static InvalidInputException OfColumnInMatrix(Table matrix, string option) =>
        new(matrix.Sheet.Place.ToString(), "BAD_USAGE", $"{option} does not apply, as this table is a matrix.");

    private static string Advice(Role role, Sheet sheet)
    {
        if (role == Role.Prices)
        {
            return "";
        }

        var kind = role == Role.Network ? "links" : Choices.Word(role);
        var columns =
            role == Role.Sites
                ? "--column sites.name=HEADER"
                : $"--column {kind}.from=HEADER --column {kind}.to=HEADER";
        var elsewhere = sheet.Delimiter is null ? $", and another sheet with --sheet {kind}=NAME" : "";
        return $" Name other headers with {columns}{elsewhere}.";
    }
}
