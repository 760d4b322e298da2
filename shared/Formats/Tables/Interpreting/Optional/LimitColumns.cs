using System.Text.RegularExpressions;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>A demand's longest path, from columns of kilometres or of latency. The strictest counts.</summary>
internal sealed partial class LimitColumns
{
    /// <summary>Limits are rounded to this, to shed the noise of converting their units.</summary>
    private const int KmDecimals = 9;

    private readonly List<Limit> limits = [];
    private readonly List<string> unsureHeadings = [];
    private readonly NotedCells unclear = new();
    private readonly NotedCells ambiguous = new();
    private readonly NotedCells withoutUnit = new();
    private int oneWayLatencies;
    private int roundTrips;

    public LimitColumns(Table table, ReadOptions options, Findings findings)
    {
        var chosen = OptionalColumns.Chosen(table, TableRole.Demands, ColumnRole.Limit, options.Overrules);
        foreach (var column in chosen ?? table.Columns(heading => LimitHeading.Of(heading) is not null))
        {
            var text = table.Header[column].Text;
            var heading = chosen is null ? LimitHeading.Of(text)! : LimitHeading.OfChosen(text);
            if (heading.IsLimit)
            {
                var cells = table.Below.Select(row => row[column] with { Text = FigureIn(row[column]) });
                var numbers = new CellNumbers(table.Sheet, cells, options.DecimalMark, findings);
                limits.Add(new Limit(column, heading, numbers));
            }
            else
            {
                unsureHeadings.Add($"{Quote(text)} in {table.Sheet.Place}");
            }
        }

        Description = OptionalColumns.Describe(table, "limits", limits.Select(limit => limit.Column));
    }

    public string? Description { get; }

    /// <summary>Null if the row states no limit, or none that is clear.</summary>
    public double? Read(Row row) => limits.Min(limit => Kilometres(row, limit));

    public void Note(Findings findings)
    {
        foreach (var heading in unsureHeadings)
        {
            findings.Note(
                $"Ignored the column {heading}: it may be measured or required. "
                    + "If it is a limit, start its heading with 'Max'."
            );
        }

        unclear.Note(findings, "Ignored {0} with an unclear limit", "Write a number above 0, or nothing for no limit.");
        ambiguous.Note(
            findings,
            "Ignored {0} with a limit that can be read two ways",
            "Settle it with --decimal-mark point or --decimal-mark comma."
        );
        withoutUnit.Note(findings, "Ignored {0} of latency with no unit", "Put ms or µs in the heading.");
        var speed = $"at {Latency.KmPerMillisecond} km for 1 ms";
        findings.Note(oneWayLatencies, "limit", $"Took {{0}} on latency as one way, and made kilometres {speed}.");
        findings.Note(roundTrips, "limit", $"Halved {{0}} on the round trip, and made any time kilometres {speed}.");
    }

    private static string FigureIn(Cell cell) => cell.IsNumber ? cell.Text : Parts().Match(cell.Text).Groups[1].Value;

    private double? Kilometres(Row row, Limit limit)
    {
        var cell = row[limit.Column];
        if (cell.IsBlankOrDash || Headings.Fold(cell.Text) is "none" or "no" or "nolimit" or "unlimited" or "any")
        {
            return null;
        }

        var figure = cell with { Text = FigureIn(cell) };
        if (limit.Numbers.IsAmbiguous(figure))
        {
            ambiguous.Add(row, limit.Column);
            return null;
        }

        var suffix = Parts().Match(cell.Text).Groups[2].Value.ToLowerInvariant();
        var words = Headings.Words(suffix);
        var ownUnit = words.FirstOrDefault(word => LimitHeading.KmPer(word) is not null);
        var way = string.Concat(words.Where(word => word != ownUnit));
        var isKnown = way is "" or "oneway" or "rtt" or "rtd" or "roundtrip" && (words.Length > 0 || suffix == "");
        if (!isKnown || limit.Numbers.ValueOf(figure) is not (> 0 and var number))
        {
            unclear.Add(row, limit.Column);
            return null;
        }

        if ((ownUnit ?? limit.Heading.Unit) is not { } unit)
        {
            withoutUnit.Add(row, limit.Column);
            return null;
        }

        var isRoundTrip = way == "" ? limit.Heading.IsRoundTrip : way != "oneway";
        var statedKm = number * LimitHeading.KmPer(unit)!.Value;
        var km = Math.Round(isRoundTrip ? statedKm / 2 : statedKm, KmDecimals);
        if (km == 0 || !double.IsFinite(km))
        {
            unclear.Add(row, limit.Column);
            return null;
        }

        roundTrips += isRoundTrip ? 1 : 0;
        oneWayLatencies += !isRoundTrip && LimitHeading.IsTime(unit) ? 1 : 0;
        return km;
    }

    /// <summary>The figure of a cell such as "≤ 5 ms RTT", and what follows it.</summary>
    [GeneratedRegex(@"^(?:<=|<|≤)?\s*(.*[0-9])([^0-9]*)$", RegexOptions.NonBacktracking)]
    private static partial Regex Parts();

    private sealed record Limit(int Column, LimitHeading Heading, CellNumbers Numbers);
}
