using System.Text.RegularExpressions;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables;

/// <summary>
/// Reads numbers as people write them. Whether 1,234 has a decimal comma is settled by the option, or by the table's
/// other numbers, and is never guessed.
/// </summary>
internal sealed partial class CellNumbers
{
    private readonly Findings findings;
    private readonly char? decimalMark;
    private readonly bool isMarkFromOption;

    /// <summary>Nothing in the table speaks against reading 1.234 with a decimal point.</summary>
    private readonly bool isPointSafe;

    public CellNumbers(Sheet sheet, IEnumerable<Cell> numbers, char? option, Findings findings)
    {
        var marksShown = numbers
            .Where(cell => !cell.IsNumber)
            .Select(cell => DecimalMarkIn(Figure(cell.Text)))
            .OfType<char>()
            .Distinct()
            .Take(2)
            .ToList();
        this.findings = findings;
        isMarkFromOption = option is not null;
        decimalMark = option;
        if (marksShown.Count == 1)
        {
            decimalMark ??= marksShown[0];
        }

        // Where the decimal mark is a comma, spreadsheets part the cells with semicolons.
        isPointSafe = marksShown.Count == 0 && sheet.Delimiter != ';';
    }

    /// <summary>Something beside the figures suggests that the point in 1.234 parts the thousands.</summary>
    public bool DoubtsPoint { get; init; }

    /// <summary>Whether 1.234 is read with a decimal point only because nothing speaks against it.</summary>
    public bool PresumesPoint => decimalMark is null && isPointSafe && !DoubtsPoint;

    /// <summary>Whether the text is a number such as 1.234, whose point may part the thousands.</summary>
    public static bool HasDoubtfulPoint(string text) => text.Contains('.') && Doubtful().IsMatch(text);

    /// <summary>The text up to its last digit.</summary>
    public static string Figure(string text)
    {
        var lastDigit = text.AsSpan().LastIndexOfAnyInRange('0', '9');
        return text[..(lastDigit + 1)];
    }

    /// <summary>Null for an empty cell, and once a fault is recorded.</summary>
    public double? Read(Row row, int column, string what) => Read(row, column, what, row[column].Text);

    /// <summary>Reads a part of the cell, such as the figure before a unit.</summary>
    public double? Read(Row row, int column, string what, string figure) =>
        Parse(row, column, what, figure, isSmall: false);

    /// <summary>In degrees no mark can be one of thousands.</summary>
    public double? Degrees(Row row, int column, string what) =>
        Parse(row, column, what, row[column].Text.TrimEnd('°'), isSmall: true);

    public bool IsAmbiguous(Cell cell) => !cell.IsNumber && DecimalMarkFor(cell.Text, isSmall: false) is null;

    /// <summary>Null for what is no number beyond doubt. No fault is recorded.</summary>
    public double? ValueOf(Cell cell)
    {
        if (cell.IsNumber)
        {
            return Numeral.Plain(cell.Text);
        }

        return DecimalMarkFor(cell.Text, isSmall: false) is { } mark ? ValueWith(mark, cell.Text) : null;
    }

    /// <summary>The decimal mark that a number shows beyond doubt, if any.</summary>
    private static char? DecimalMarkIn(string text)
    {
        var last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || Doubtful().IsMatch(text))
        {
            return null;
        }

        var mark = text[last];
        if (text.AsSpan().Count(mark) > 1)
        {
            // A mark that repeats parts the thousands, so the decimal mark is the other one.
            mark = mark == '.' ? ',' : '.';
        }

        return ValueWith(mark, text) is null ? null : mark;
    }

    private static double? ValueWith(char mark, string text)
    {
        var parts = text.Replace('−', '-').Split(mark, 2);
        var whole = parts[0];
        if (Grouped().IsMatch(whole))
        {
            whole = string.Concat(whole.Where(letter => letter == '-' || char.IsAsciiDigit(letter)));
        }

        if (mark == ',' && whole.Contains('.', StringComparison.Ordinal))
        {
            return null;
        }

        return Numeral.Plain(parts.Length == 1 ? whole : $"{whole}.{parts[1]}");
    }

    private double? Parse(Row row, int column, string what, string text, bool isSmall)
    {
        var cell = row[column];
        if (cell.IsEmpty || cell.IsNumber)
        {
            return Numeral.Plain(text);
        }

        if (BrokenCells.Report(row, column, findings))
        {
            return null;
        }

        var place = row.Place.In(column);
        if (DecimalMarkFor(text, isSmall) is not { } mark)
        {
            findings.Add(
                place,
                "AMBIGUOUS_NUMBER",
                $"{Quote(text)} could be {ValueWith('.', text)} or {ValueWith(',', text)}. "
                    + "Settle it with --decimal-mark point or --decimal-mark comma."
            );
            return null;
        }

        var number = ValueWith(mark, text);
        if (number is null)
        {
            findings.Add(place, "WRONG_TYPE", $"Expected a number for {what}, but found {Quote(cell.Text)}.");
        }

        return number;
    }

    /// <summary>The mark to read a number with, or null if nothing settles it.</summary>
    private char? DecimalMarkFor(string text, bool isSmall)
    {
        var doubt = Doubtful().Match(text);
        if (!doubt.Success)
        {
            if (isMarkFromOption && !isSmall)
            {
                return decimalMark;
            }

            return DecimalMarkIn(text) ?? '.';
        }

        var ownMark = doubt.Groups[1].Value[0];
        if (isSmall)
        {
            return ownMark;
        }

        if (decimalMark is not null)
        {
            return decimalMark;
        }

        return ownMark == '.' && PresumesPoint ? ownMark : null;
    }

    /// <summary>A number such as 1,234, whose one mark may be decimal or may part the thousands.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex Doubtful();

    /// <summary>A whole number in groups of three digits.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’ \u00A0\u202F\u2009])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
