using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables;

/// <summary>
/// Reads numbers as people write them. Whether 1,234 has a decimal comma is settled by the option, or by the table's
/// other numbers, and is never guessed.
/// </summary>
internal sealed partial class CellNumbers
{
    private readonly Findings findings;
    private readonly char? decimalMark;
    private readonly bool isOption;

    public CellNumbers(Sheet sheet, IEnumerable<Cell> numbers, char? option, Findings findings)
    {
        var shown = numbers
            .Where(cell => !cell.IsNumber)
            .Select(cell => DecimalMarkIn(Figure(cell.Text)))
            .OfType<char>()
            .Distinct()
            .Take(2)
            .ToList();
        (this.findings, isOption) = (findings, option is not null);
        decimalMark = option ?? (shown.Count == 1 ? shown[0] : null);

        // Where the decimal mark is a comma, spreadsheets part the cells with semicolons.
        PointIsSafe = shown.Count == 0 && sheet.Delimiter != ';';
    }

    private bool PointIsSafe { get; }

    /// <summary>Null for an empty cell, and once a fault is recorded.</summary>
    public double? Read(Row row, int column, string what) => Parse(row, column, what, row[column].Text, isSmall: false);

    /// <summary>In degrees no mark can be one of thousands.</summary>
    public double? Degrees(Row row, int column, string what) =>
        Parse(row, column, what, row[column].Text.TrimEnd('°'), isSmall: true);

    /// <summary>A unit in the cell, as in "50 mi", overrides the column's.</summary>
    public double? Kilometres(Row row, int column, double kmPerUnit)
    {
        var (text, figure) = (row[column].Text, Figure(row[column].Text));
        var unit = figure.Length > 0 ? Headings.UnitKm(text[figure.Length..].Trim().ToLowerInvariant()) : null;
        return Parse(row, column, "the length", unit is null ? text : figure, isSmall: false) * (unit ?? kmPerUnit);
    }

    private static string Figure(string text) =>
        text[..(Array.FindLastIndex(text.ToCharArray(), char.IsAsciiDigit) + 1)];

    /// <summary>The decimal mark that a number shows beyond doubt, if any.</summary>
    private static char? DecimalMarkIn(string text)
    {
        var last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || Doubtful().IsMatch(text))
        {
            return null;
        }

        var mark =
            text.IndexOf(text[last], StringComparison.Ordinal) == last ? text[last]
            : text[last] == '.' ? ','
            : '.';
        return With(mark, text) is null ? null : mark;
    }

    private static double? With(char mark, string text)
    {
        var parts = text.Replace('−', '-').Split(mark, 2);
        var whole = Grouped().IsMatch(parts[0])
            ? string.Concat(parts[0].Where(letter => letter == '-' || char.IsAsciiDigit(letter)))
            : parts[0];
        return mark == ',' && whole.Contains('.', StringComparison.Ordinal)
            ? null
            : Numeral.Plain(parts.Length == 1 ? whole : $"{whole}.{parts[1]}");
    }

    private double? Parse(Row row, int column, string what, string text, bool isSmall)
    {
        if (row[column].IsEmpty || row[column].IsNumber)
        {
            return Numeral.Plain(text);
        }

        var own = Doubtful().Match(text) is { Success: true } doubt ? doubt.Groups[1].Value[0] : (char?)null;
        var mark =
            own is not null ? (isSmall ? own : decimalMark ?? (own == '.' && PointIsSafe ? own : null))
            : isOption && !isSmall ? decimalMark
            : DecimalMarkIn(text) ?? '.';
        var number = mark is null ? null : With(mark.Value, text);
        if (mark is null)
        {
            findings.Add(
                row.Place.In(column),
                "AMBIGUOUS_NUMBER",
                $"{Quote(text)} could be {With('.', text)} or {With(',', text)}. Settle it with --decimal-mark point or --decimal-mark comma."
            );
        }
        else if (number is null)
        {
            findings.Add(
                row.Place.In(column),
                "WRONG_TYPE",
                $"Expected a number for {what}, but found {Quote(row[column].Text)}."
            );
        }

        return number;
    }

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’ \u00A0\u202F\u2009])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
