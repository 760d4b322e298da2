using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>An amount as <see cref="Traffic"/> takes it: Gbit/s, or the measure of --channel-rate.</summary>
/// <param name="Sum">How it was multiplied out, such as "10 × 10 Gbit/s". Null for a plain figure.</param>
internal readonly record struct Load(double Amount, bool IsGigabits, string? Sum = null);

/// <summary>
/// Reads traffic. A cell's unit is the first that is named: by the cell or its row, the planner, its number format or
/// heading, or a title or footnote.
/// </summary>
internal sealed class TrafficCells
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly Findings findings;
    private readonly TrafficHeading? heading;
    private readonly CellNumbers numbers;
    private readonly int unitColumn;
    private readonly NotedCells unknown = new();
    private readonly Dictionary<string, TrafficText[]> termsOfText = [];
    private readonly HashSet<string> usedUnits = [];
    private readonly HashSet<TrafficUnit> namedUnits = [];
    private readonly List<double> unitless = [];

    /// <summary>For the cells that name none. Null if nothing does.</summary>
    private readonly TrafficUnit? unit;

    /// <param name="column">The column of traffic, or <see cref="Table.NoColumn"/> for a matrix.</param>
    /// <param name="cells">Each cell that will be read.</param>
    public TrafficCells(Table table, int column, IEnumerable<Cell> cells, Remarks remarks, TableContext file)
    {
        this.table = table;
        options = file.Options;
        findings = file.Findings;
        heading = TrafficHeading.Of(table.Header[column].Text);
        unitColumn = column < 0 ? column : UnitColumn.For(table, column, Units.IsOfTraffic);
        numbers = new CellNumbers(table.Sheet, cells, options.DecimalMark, findings)
        {
            DoubtsPoint = table.Sheet.Delimiter != ',',
        };
        var headed = heading?.GigabitsEach is { } each
            ? new TrafficUnit($"circuits of {each} Gbit/s", each)
            : heading?.Unit;
        unit = options.Overrules.TrafficUnit ?? headed ?? FromRemarks(remarks);
    }

    /// <summary>As in "Gbit/s" or "wavelengths". Ask after reading.</summary>
    public string UnitsRead => usedUnits.Count == 0 ? Label(unit) : Some([.. usedUnits], name => name, usedUnits.Count);

    private bool IsBitRate => heading is { IsBitRate: true };

    /// <summary>Null once a fault is recorded. A dash or "TBD" is no traffic.</summary>
    public Load? Read(Row row, int column)
    {
        var cell = row[column];
        if (cell.IsBlankOrDash || cell.IsPlaceholder || cell.SaysNone)
        {
            if (cell.IsPlaceholder)
            {
                unknown.Add(row, column);
            }

            return new Load(0, IsGigabits: false);
        }

        var terms = TermsOf(cell);
        Load? total = null;
        foreach (var term in terms)
        {
            if (
                numbers.Read(row, column, "the traffic", term.Figure) is not { } figure
                || !TryUnit(row, column, term, out var own)
            )
            {
                return null;
            }

            var load = InUnit(figure * (term.Times ?? 1), own);
            if (total is { } earlier && earlier.IsGigabits != load.IsGigabits)
            {
                findings.Add(row.Place.In(column), "WRONG_TYPE", $"{Quote(cell.Text)} adds wavelengths to a bit rate.");
                return null;
            }

            total = load with { Amount = load.Amount + (total?.Amount ?? 0) };
        }

        var isProduct = terms.Any(term => term.Times is not null);
        var each = options.Overrules.TrafficUnit is null ? heading?.GigabitsEach : null;
        var sum = each is null ? null : $"{cell.Text} × {each} Gbit/s";
        return total!.Value with { Sum = isProduct ? cell.Text : sum };
    }

    public void Note()
    {
        unknown.Note(findings, "Took {0} for no traffic");
        if (unitless.Count > 0 && options.ChannelRate is null)
        {
            TrafficScale.Check(unitless, namedUnits, table, heading, findings);
        }
    }

    /// <summary>What is no traffic stays whole, for the fault that it is no number.</summary>
    private TrafficText[] TermsOf(Cell cell)
    {
        if (!termsOfText.TryGetValue(cell.Text, out var terms))
        {
            terms = TrafficText.Parse(cell) ?? [new TrafficText(cell.Text, Unit: null)];
            termsOfText[cell.Text] = terms;
        }

        return terms;
    }

    private Load InUnit(double figure, TrafficUnit? own)
    {
        usedUnits.Add(Label(own));
        if (own is null)
        {
            if (figure > 0)
            {
                unitless.Add(figure);
            }

            return new Load(figure, IsBitRate);
        }

        namedUnits.Add(own);

        // Every amount is later divided by the channel rate, which must leave a count of wavelengths as it is.
        return own.Gigabits is { } gigabits
            ? new Load(figure * gigabits, IsGigabits: true)
            : new Load(figure * (options.ChannelRate ?? 1), IsGigabits: false);
    }

    private string Label(TrafficUnit? own)
    {
        if (own is not null)
        {
            return Units.Label(own);
        }

        var usual = options.ChannelRate is null ? "wavelengths" : "the unit of --channel-rate";
        return IsBitRate ? "Gbit/s (assumed)" : usual;
    }

    /// <summary>False once a fault is recorded. The unit is null if nothing names one.</summary>
    private bool TryUnit(Row row, int column, TrafficText term, out TrafficUnit? own)
    {
        var overruled = options.Overrules.TrafficUnit;
        var beside = row[unitColumn];
        own = term.Unit ?? (beside.IsEmpty ? null : Units.OfTraffic(beside.Text)) ?? overruled;
        if (own is null && !beside.IsBlankOrDash)
        {
            var message =
                $"Expected a unit such as Gbit/s, but found {Quote(beside.Text)}. --unit traffic=UNIT replaces it.";
            findings.Add(row.Place.In(unitColumn), "WRONG_TYPE", message);
            return false;
        }

        var shown = own is null && row[column].FormatText is { } text ? Units.OfTraffic(text) : null;
        if (shown is not null && heading?.Unit is { } headed && shown != headed)
        {
            var doubt = $"The heading says {Label(headed)}, but this cell's number format says {Label(shown)}.";
            throw Choices.OfUnits(row.Place.In(column), ColumnRole.Traffic, doubt, headed.Name, shown.Name);
        }

        own ??= shown ?? unit;
        return true;
    }

    private TrafficUnit? FromRemarks(Remarks remarks)
    {
        // A title's "Gbit/s" does not make a bit rate of a count, nor its "wavelengths" a count of a bit rate.
        var stated = heading?.Kind == TrafficKind.Circuits ? null : remarks.TrafficUnit();
        if (stated is null || (IsBitRate && stated.Unit.Gigabits is null))
        {
            return null;
        }

        if (stated.Unit != Units.Wavelengths)
        {
            findings.Note($"Took the traffic to be in {Units.Label(stated.Unit)}, as {stated.Source} says.");
        }

        return stated.Unit;
    }
}
