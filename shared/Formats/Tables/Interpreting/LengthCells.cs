using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>
/// Reads lengths. A cell's unit is the first that is named: by the cell or its row, the planner, its number format or
/// heading, or a title or footnote.
/// </summary>
internal sealed class LengthCells
{
    /// <summary>No fibre is longer, so a figure that would be has no mark of thousands.</summary>
    private const double LongestKm = 20_000;

    private readonly Table table;
    private readonly Findings findings;
    private readonly LengthUnit? overruled;
    private readonly LengthUnit? headed;
    private readonly int unitColumn;
    private readonly NotedCells unknown = new();
    private readonly NotedCells presumedPoint = new();
    private readonly HashSet<string> usedUnits = [];
    private readonly bool mayBeThousands;

    /// <summary>For the cells that name none.</summary>
    private readonly LengthUnit unit;

    /// <param name="column">The column of lengths, or <see cref="Table.NoColumn"/> for a matrix.</param>
    /// <param name="cells">Each cell that will be read.</param>
    public LengthCells(Table table, int column, List<(Row Row, int Column)> cells, Remarks remarks, TableContext file)
    {
        this.table = table;
        findings = file.Findings;
        overruled = file.Options.Overrules.LengthUnit;
        headed = LengthHeading.UnitIn(Headings.Words(table.Header[column].Text));
        unitColumn = column < 0 ? column : UnitColumn.For(table, column, text => UnitOf(text) is not null);
        var figures = cells.FindAll(at => at.Row[at.Column].IsFigure);
        var bare = figures.FindAll(at =>
            OwnUnit(at.Row, at.Column) is null && UnitOf(at.Row[at.Column].FormatText) is null
        );
        var stated = overruled ?? headed ?? (bare.Count > 0 ? FromRemarks(remarks) : null);
        stated ??= bare.Count > 0 ? FromOtherCells(figures, bare[0]) : null;
        IsAssumed = stated is null && bare.Count > 0;
        unit = stated ?? Units.Kilometres;
        NoteContradiction(remarks);

        var texts = figures
            .Select(at => at.Row[at.Column])
            .Where(cell => !cell.IsNumber)
            .Select(cell => CellNumbers.Figure(cell.Text));
        var doubtful = texts.Where(CellNumbers.HasDoubtfulPoint).ToList();
        var isCommaSeparated = table.Sheet.Delimiter == ',';
        var isSmallUnit = unit.Km < 1;
        var arePlausible = doubtful.TrueForAll(text => Numeral.Plain(text.Replace(".", "")) * unit.Km <= LongestKm);
        mayBeThousands = arePlausible && (isSmallUnit || !isCommaSeparated);
        Numbers = new CellNumbers(
            table.Sheet,
            cells.Select(at => at.Row[at.Column]),
            file.Options.DecimalMark,
            findings
        )
        {
            DoubtsPoint = mayBeThousands && !isCommaSeparated && (isSmallUnit || doubtful.Count < figures.Count),
        };
    }

    public CellNumbers Numbers { get; }

    /// <summary>Nothing names the unit, so it is km unless <see cref="LengthScale"/> finds another.</summary>
    public bool IsAssumed { get; }

    /// <summary>As in "km" or "km and mi". Ask after reading.</summary>
    public string UnitsRead => usedUnits.Count == 0 ? unit.Name : Some([.. usedUnits], name => name, usedUnits.Count);

    /// <summary>Null if the cell states none, and once a fault is recorded.</summary>
    public double? Kilometres(Row row, int column)
    {
        var cell = row[column];
        if (cell.IsBlankOrDash || cell.IsPlaceholder)
        {
            if (!cell.IsEmpty)
            {
                unknown.Add(row, column);
            }

            return null;
        }

        var own = OwnUnit(row, column);
        if ((own ?? overruled) is null && !row[unitColumn].IsBlankOrDash)
        {
            var message =
                $"Expected km, m, mi or ft, but found {Quote(row[unitColumn].Text)}. --unit length=UNIT replaces it.";
            findings.Add(row.Place.In(unitColumn), "WRONG_TYPE", message);
            return null;
        }

        var figure = SuffixOf(cell) is null ? cell.Text : CellNumbers.Figure(cell.Text);
        if (mayBeThousands && !cell.IsNumber && Numbers.PresumesPoint && CellNumbers.HasDoubtfulPoint(figure))
        {
            presumedPoint.Add(row, column);
        }

        var chosen = own ?? overruled ?? FormatUnit(row, column) ?? unit;
        usedUnits.Add(chosen.Name);
        return Numbers.Read(row, column, "the length", figure) * chosen.Km;
    }

    public void Note()
    {
        unknown.Note(findings, "Took {0} for a length that is not known");
        presumedPoint.Note(
            findings,
            "Took the point for a decimal mark in {0} that can be read two ways",
            "If it parts thousands, give --decimal-mark comma."
        );
    }

    private static LengthUnit? UnitOf(string? text) =>
        string.IsNullOrEmpty(text) ? null : Units.OfLength(Headings.Fold(text));

    private static LengthUnit? SuffixOf(Cell cell) =>
        cell is { IsNumber: false, IsFigure: true } ? UnitOf(cell.Text[CellNumbers.Figure(cell.Text).Length..]) : null;

    private LengthUnit? OwnUnit(Row row, int column) => SuffixOf(row[column]) ?? UnitOf(row[unitColumn].Text);

    private LengthUnit? FormatUnit(Row row, int column)
    {
        var shown = UnitOf(row[column].FormatText);
        if (shown is not null && headed is not null && shown != headed)
        {
            var doubt = $"The heading says {headed.Name}, but this cell's number format says {shown.Name}.";
            throw Choices.OfUnits(row.Place.In(column), ColumnRole.Length, doubt, headed.Name, shown.Name);
        }

        return shown;
    }

    private LengthUnit? FromRemarks(Remarks remarks)
    {
        var stated = remarks.LengthUnit();
        if (stated is not null && stated.Unit != Units.Kilometres)
        {
            findings.Note($"Took the lengths to be in {stated.Unit.Name}, as {stated.Source} says.");
        }

        return stated?.Unit;
    }

    /// <summary>Beside "20 mi", a bare 80 may be miles like its neighbour, or kilometres unlike it.</summary>
    private LengthUnit? FromOtherCells(List<(Row Row, int Column)> figures, (Row Row, int Column) bare)
    {
        var named = figures
            .Select(at => OwnUnit(at.Row, at.Column) ?? UnitOf(at.Row[at.Column].FormatText))
            .OfType<LengthUnit>()
            .ToList();
        if (named.Find(other => other != Units.Kilometres) is not { } other)
        {
            return named.FirstOrDefault();
        }

        var doubt = $"{Quote(bare.Row[bare.Column].Text)} has no unit, while other lengths are in {other.Name}.";
        throw Choices.OfUnits(bare.Row.Place.In(bare.Column), ColumnRole.Length, doubt, "km", other.Name);
    }

    private void NoteContradiction(Remarks remarks)
    {
        if (overruled is null && headed is not null && remarks.OwnLengthUnits is [var only] && only.Unit != headed)
        {
            var option = Choices.UnitOption(ColumnRole.Length, only.Unit.Name);
            findings.Note(
                $"Took the lengths in {table.Sheet.Place} in {headed.Name}, as their heading says, though "
                    + $"{only.Source} says otherwise. {option} changes that."
            );
        }
    }
}
