using Lineweave.Formats.Tables.Finding;

namespace Lineweave.Formats.Tables.Checking;

/// <summary>Adds up a column as its rows are sorted, to know a total by its figure and to check it.</summary>
internal sealed class Totals(int column)
{
    /// <summary>A total may be rounded to a whole number.</summary>
    private const double Tolerance = 0.5;

    private const int ShownDecimals = 6;

    private readonly NotedCells wrong = new();
    private double firstSum;
    private Sum all;
    private Sum sinceTotal;
    private Sum sinceHeading;

    /// <summary>A total may or may not count the rows that are left out, so then it proves nothing.</summary>
    private bool leavesRowsOut;

    /// <summary>Whether the row's figure is the sum of several rows above it: of all, or of its section.</summary>
    public bool IsSum(Row row) =>
        Array.Exists([all, sinceTotal, sinceHeading], sum => sum.Rows > 1 && Matches(row, sum));

    public void Add(Row row, RowKind kind)
    {
        if (kind == RowKind.Entry)
        {
            var value = row[column].IsFigure ? ValueOf(row[column]) : 0;
            all = all.With(value);
            sinceTotal = sinceTotal.With(value);
            sinceHeading = sinceHeading.With(value);
        }
        else if (kind == RowKind.Total)
        {
            Check(row);
            sinceTotal = default;
            sinceHeading = default;
        }
        else if (kind == RowKind.Aside)
        {
            sinceHeading = default;
        }
        else
        {
            leavesRowsOut = true;
        }
    }

    public void Note(Findings findings) =>
        wrong.Note(
            findings,
            "Found {0} that the rows above do not add up to",
            $"They come to {Math.Round(firstSum, ShownDecimals)}. Is a row missing, or the total out of date?",
            "total"
        );

    /// <summary>Not a number for a figure with a unit or with a mark of thousands, which ends the checking.</summary>
    private static double ValueOf(Cell cell)
    {
        var text = cell.IsNumber ? cell.Text : cell.Text.Replace(',', '.');
        var isDoubtful = !cell.IsNumber && CellNumbers.HasDoubtfulPoint(text);
        return isDoubtful ? double.NaN : Numeral.Plain(text) ?? double.NaN;
    }

    private bool Matches(Row row, Sum sum) => Math.Abs(ValueOf(row[column]) - sum.Value) <= Tolerance;

    private void Check(Row row)
    {
        var canBeChecked = !leavesRowsOut && all.Rows > 0 && !double.IsNaN(ValueOf(row[column]) + all.Value);
        if (canBeChecked && !Array.Exists([all, sinceTotal, sinceHeading], sum => Matches(row, sum)))
        {
            var nearest = sinceTotal.Rows > 0 ? sinceTotal : all;
            firstSum = wrong.IsEmpty ? nearest.Value : firstSum;
            wrong.Add(row, column);
        }
    }

    private readonly record struct Sum(double Value, int Rows)
    {
        public Sum With(double value) => new(Value + value, Rows + 1);
    }
}
