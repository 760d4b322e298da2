using System.Buffers;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Refusing;

/// <summary>Refusals for a file that has two readings. Each gives the choices as the options that make them.</summary>
internal static class Choices
{
    private const string Reason = "AMBIGUOUS_TABLE";

    /// <summary>How many choices a refusal spells out.</summary>
    private const int MostChoices = 4;

    /// <summary>A longer heading is given by its column's letter.</summary>
    private const int LongestTyped = 60;

    /// <summary>What a shell does not take as it is, even in quotes.</summary>
    private static readonly SearchValues<char> ShellMarks = SearchValues.Create("\"$`\\!\r\n");

    public static InvalidInputException Between(Place place, string doubt, IEnumerable<string> options) =>
        new(place.ToString(), Reason, $"{doubt} Settle it with {string.Join(" or ", options.Take(MostChoices))}.");

    public static InvalidInputException OfColumns(Table table, TableRole kind, ColumnRole role, List<int> columns)
    {
        var names = Some(columns, table.NameOf, MostChoices);
        var options = columns.Select(column => ColumnOption(table, kind, role, column));
        return Between(table.Header.Place, $"{Capitalise(names)} could each be the {Word(role)}.", options);
    }

    public static InvalidInputException OfSheets(Place file, TableRole kind, List<Sheet> sheets)
    {
        var names = Some(sheets, sheet => Quote(sheet.Name), MostChoices);
        var doubt = $"The sheets {names} could each hold the {Word(kind)}. To read several, give the option for each.";
        return Between(file, doubt, sheets.Select(sheet => SheetOption(kind, sheet.Name)));
    }

    public static InvalidInputException OfUnits(Place place, ColumnRole role, string doubt, params string[] units) =>
        Between(place, doubt, units.Select(unit => UnitOption(role, unit)));

    public static string SheetOption(TableRole kind, string name) => $"--sheet {Word(kind)}={Typed(name)}";

    public static string UnitOption(ColumnRole role, string unit) => $"--unit {Word(role)}={unit}";

    public static string ColumnOption(TableRole kind, ColumnRole role, string value) =>
        $"--column {Word(kind)}.{Word(role)}={Typed(value)}";

    /// <summary>By its heading if that is its own and is easily typed, and otherwise by its letter.</summary>
    public static string ColumnOption(Table table, TableRole kind, ColumnRole role, int column)
    {
        var heading = table.Header[column].Text;
        var isOwn =
            table.Header.Cells.Count(cell => cell.Text.Equals(heading, StringComparison.OrdinalIgnoreCase)) == 1;
        var isTypable = heading.Length is > 0 and <= LongestTyped && !heading.AsSpan().ContainsAny(ShellMarks);
        return ColumnOption(kind, role, isOwn && isTypable ? heading : Place.Letters(column));
    }

    public static string Word(Enum role) => role.ToString().ToLowerInvariant();

    /// <summary>As it is typed in a shell.</summary>
    private static string Typed(string value) => value.All(char.IsLetterOrDigit) ? value : $"\"{value}\"";
}
