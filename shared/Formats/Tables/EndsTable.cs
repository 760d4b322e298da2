namespace Lineweave.Formats.Tables;

/// <summary>A table whose rows each name two sites: links, or a list of demands.</summary>
internal sealed class EndsTable(Table table)
{
    private const double GnpyDefaultKm = 80;

    private readonly int from = table.Column([.. Headings.Source, "a"]);
    private readonly int to = table.Column([.. Headings.Target, "z", "b"]);

    public bool HasLength => Array.Exists(table.Header.Cells, cell => Headings.KmPerUnit(cell.Text) is not null);

    public bool HasTraffic =>
        Array.Exists(table.Header.Cells, cell =>
            Headings.Units.Contains(Headings.Fold(cell.Text)) || Headings.GigabitsPerUnit(cell.Text) is not null
        );

    /// <summary>A header of plain letters will do, unless they are the sites of a matrix.</summary>
    public static EndsTable? Find(Sheet sheet) =>
        (
            Table.Find(sheet, table => table.Column(Headings.Source) >= 0 && table.Column(Headings.Target) >= 0)
            ?? (
                MatrixTable.Find(sheet) is null
                    ? Table.Find(sheet, table => table.Column("a") >= 0 && table.Column("z", "b") >= 0)
                    : null
            )
        )
            is { } found
            ? new EndsTable(found)
            : null;

    public void ReadLinks(bool isGnpy, ReadOptions options, FileContents contents)
    {
        var (id, (length, kmPerUnit)) = (table.Column(Headings.Id), table.Measure(Headings.KmPerUnit));
        var numbers = new CellNumbers(
            table.Sheet,
            table.Below.Select(row => row[length]),
            options.DecimalMark,
            contents.Findings
        );
        var rows = table.Entries(contents.Findings, from, to).ToList();
        contents.Spans.AddRange(
            rows.Select(row => new Span(
                IdIn(row[id]),
                row[from].Text,
                row[to].Text,
                numbers.Kilometres(row, length, kmPerUnit) ?? (isGnpy ? GnpyDefaultKm : null),
                row.Place
            ))
        );
        contents.Findings.Note(
            isGnpy ? rows.Count(row => row[length].IsEmpty) : 0,
            "link",
            $"Took GNPy's {GnpyDefaultKm} km for {{0}} with a blank distance."
        );
    }

    public void ReadDemands(ReadOptions options, FileContents contents)
    {
        var (findings, id, disjoint) = (
            contents.Findings,
            table.Column(Headings.Id),
            table.Column("routingdisjointfrom")
        );

        // A column called Demand may hold names, so a stated bandwidth comes before it.
        var (amount, scale) = table.Column(Headings.Units[..^2]) is >= 0 and var units
            ? (units, 1)
            : table.Measure(Headings.GigabitsPerUnit);
        var isGigabits = amount >= 0 && Headings.GigabitsPerUnit(table.Header[amount].Text) is not null;
        amount = amount >= 0 ? amount : table.Column(Headings.Units);
        var numbers = new CellNumbers(
            table.Sheet,
            table.Below.Select(row => row[amount]),
            options.DecimalMark,
            findings
        );
        var rows = table.Entries(findings, from, to).ToList();
        contents.Traffic.AddRange(
            rows.Select(row => new Traffic(
                IdIn(row[id]),
                row[from].Text,
                row[to].Text,
                numbers.Read(row, amount, "the traffic") * scale ?? options.ChannelRate ?? 1,
                row.Place,
                IsMatrixEntry: false,
                isGigabits && !row[amount].IsEmpty
            ))
        );
        findings.Note(rows.Count(row => row[amount].IsEmpty), "demand", "Took one unit for {0} with no stated amount.");
        findings.Note(
            rows.Count(row => !row[disjoint].IsEmpty),
            "demand",
            "Ignored the disjointness of {0}: the routes may share links and sites."
        );
    }

    private static string? IdIn(Cell cell) => cell.IsEmpty ? null : cell.Text;
}
