using System.Text.RegularExpressions;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>A link's fibre pairs. A count of fibres or of pairs in use is something else, and is passed over.</summary>
internal sealed partial class FiberPairColumn
{
    private readonly int column;
    private readonly CellNumbers numbers;
    private readonly NotedCells unclear = new();

    public FiberPairColumn(Table table, ReadOptions options, Findings findings)
    {
        column = ColumnOverrules.Find(table, TableRole.Links, ColumnRole.Pairs, options.Overrules)
            ?? table.Column(heading => PairsHeading().IsMatch(Headings.Fold(heading)));
        Description = OptionalColumns.Describe(table, "fibre pairs", [column]);
        numbers = new CellNumbers(table.Sheet, table.Below.Select(row => row[column]), options.DecimalMark, findings);
    }

    public string? Description { get; }

    /// <summary>Null if the row states none, or none that is clear.</summary>
    public int? Read(Row row)
    {
        if (row[column].IsBlankOrDash)
        {
            return null;
        }

        if (numbers.ValueOf(row[column]) is >= 1 and <= SizeLimits.FiberPairs and var pairs && double.IsInteger(pairs))
        {
            return (int)pairs;
        }

        unclear.Add(row, column);
        return null;
    }

    public void Note(Findings findings) =>
        unclear.Note(
            findings,
            "Ignored {0} of fibre pairs",
            $"Write a whole number from 1 to {SizeLimits.FiberPairs:N0}, and leave out a link that has none."
        );

    [GeneratedRegex("^(numberof|noof|num|max|available)*((fibre|fiber)?pairs|(fibre|fiber)pair)(count|available)?$")]
    private static partial Regex PairsHeading();
}
