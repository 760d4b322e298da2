namespace Lineweave.Formats.Tables;

/// <summary>A table whose rows each name two sites: links, or a list of demands.</summary>
internal sealed class EndsTable(Table table)
{
    private const double GnpyDefaultKm = 80;

    private readonly int from = table.Column([.. Headings.Source, "a"]);
    private readonly int to = table.Column([.. Headings.Target, "z", "b"]);

    public bool HasLength => Array.Exists(table.Header.Cells, cell => Headings.KmPerUnit(cell.Text) is not null);

    public bool HasTraffic => Array.Exists(table.Header.Cells, IsTrafficHeading);

    /// <summary>A header of plain letters will do, unless they are the sites of a matrix.</summary>
    public static EndsTable? Find(Sheet sheet)
    {
        var found = Table.Find(sheet, HasNamedEnds);
        if (found is null && MatrixTable.Find(sheet) is null)
        {
            found = Table.Find(sheet, HasLetteredEnds);
        }

        return found is null ? null : new EndsTable(found);
    }

    public void ReadLinks(bool isGnpy, ReadOptions options, FileContents contents)
    {
        var findings = contents.Findings;
        var id = table.Column(Headings.Id);
        var length = table.Measure(Headings.KmPerUnit);
        var numbers = NumbersIn(length.Column, options, findings);
        var rows = table.Entries(findings, from, to).ToList();
        foreach (var row in rows)
        {
            var km = numbers.Kilometres(row, length.Column, length.Scale);
            if (isGnpy)
            {
                km ??= GnpyDefaultKm;
            }

            contents.Spans.Add(new Span(IdIn(row[id]), row[from].Text, row[to].Text, km, row.Place));
        }

        if (isGnpy)
        {
            var blank = rows.Count(row => row[length.Column].IsEmpty);
            findings.Note(blank, "link", $"Took GNPy's {GnpyDefaultKm} km for {{0}} with a blank distance.");
        }
    }

    public void ReadDemands(ReadOptions options, FileContents contents)
    {
        var findings = contents.Findings;
        var id = table.Column(Headings.Id);
        var disjointFrom = table.Column("routingdisjointfrom");
        var amount = AmountColumn();
        var isBandwidth = Headings.GigabitsPerUnit(table.Header[amount.Column].Text) is not null;
        var oneUnit = options.ChannelRate ?? 1;
        var numbers = NumbersIn(amount.Column, options, findings);
        var rows = table.Entries(findings, from, to).ToList();
        foreach (var row in rows)
        {
            var stated = numbers.Read(row, amount.Column, "the traffic") * amount.Scale;
            var isGigabits = isBandwidth && !row[amount.Column].IsEmpty;
            contents.Traffic.Add(
                new Traffic(
                    IdIn(row[id]),
                    row[from].Text,
                    row[to].Text,
                    stated ?? oneUnit,
                    row.Place,
                    IsMatrixEntry: false,
                    isGigabits
                )
            );
        }

        var blank = rows.Count(row => row[amount.Column].IsEmpty);
        findings.Note(blank, "demand", "Took one unit for {0} with no stated amount.");
        var disjoint = rows.Count(row => !row[disjointFrom].IsEmpty);
        findings.Note(disjoint, "demand", "Ignored the disjointness of {0}: the routes may share links and sites.");
    }

    /// <summary>A column called Demand may hold names, so a stated bandwidth comes before it.</summary>
    private MeasuredColumn AmountColumn()
    {
        var units = table.Column(Headings.CertainUnits);
        if (units >= 0)
        {
            return new MeasuredColumn(units, Scale: 1);
        }

        var bandwidth = table.Measure(Headings.GigabitsPerUnit);
        if (bandwidth.Column >= 0)
        {
            return bandwidth;
        }

        return new MeasuredColumn(table.Column(Headings.Units), Scale: 1);
    }

    private CellNumbers NumbersIn(int column, ReadOptions options, Findings findings) =>
        new(table.Sheet, table.Below.Select(row => row[column]), options.DecimalMark, findings);

    private static bool HasNamedEnds(Table table) =>
        table.Column(Headings.Source) >= 0 && table.Column(Headings.Target) >= 0;

    private static bool HasLetteredEnds(Table table) => table.Column("a") >= 0 && table.Column("z", "b") >= 0;

    private static bool IsTrafficHeading(Cell cell) =>
        Headings.Units.Contains(Headings.Fold(cell.Text)) || Headings.GigabitsPerUnit(cell.Text) is not null;

    private static string? IdIn(Cell cell) => cell.IsEmpty ? null : cell.Text;
}
