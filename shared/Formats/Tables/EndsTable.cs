namespace Lineweave.Formats.Tables;

/// <summary>A table whose rows each name two sites: links, or a list of demands.</summary>
internal sealed class EndsTable(Table table)
{
    private const double GnpyDefaultKm = 80;

    private readonly int from = table.Column([.. Headings.Source, "a"]);
    private readonly int to = table.Column([.. Headings.Target, "z", "b"]);

    public bool HasLength => Array.Exists(table.Header.Cells, IsLengthHeading);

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
        var riskGroups = new RiskGroupColumns(table);
        var gsnr = new GsnrColumns(table);
        var fiberPairs = new FiberPairColumn(table, options, findings);
        var numbers = NumbersIn(length.Column, options, findings);
        var losses = isGnpy ? new GnpyLossColumns(table, numbers) : null;
        var rows = table.Entries(findings, from, to).ToList();
        foreach (var row in rows)
        {
            var km = numbers.Kilometres(row, length.Column, length.Scale);
            if (isGnpy)
            {
                km ??= GnpyDefaultKm;
            }

            var span = new Span(IdIn(row[id]), row[from].Text, row[to].Text, km, row.Place)
            {
                RiskGroups = riskGroups.Read(row),
                GsnrDb = gsnr.Read(row),
                FiberPairs = fiberPairs.Read(row),
            };
            contents.Spans.Add(losses?.WithLosses(span, row) ?? span);
        }

        riskGroups.Note(findings);
        gsnr.Note(findings);
        fiberPairs.Note(findings);
        losses?.Note(findings);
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
        var protection = new ProtectionColumns(table);
        var limits = new LimitColumns(table, options, findings);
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
                {
                    Protection = protection.Read(row),
                    MaxKm = limits.Read(row),
                }
            );
            if (!row[disjointFrom].IsEmpty)
            {
                // GNPy keeps the requests of a workbook from sharing links and nodes alike.
                var others = row[disjointFrom].Text.Split('|', StringSplitOptions.TrimEntries);
                contents.DisjointGroups.Add(new DisjointGroup([row[id].Text, .. others], Protection.Node));
            }
        }

        var blank = rows.Count(row => row[amount.Column].IsEmpty);
        findings.Note(blank, "demand", "Took one unit for {0} with no stated amount.");
        protection.Note(findings);
        limits.Note(findings);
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

    private static bool IsLengthHeading(Cell cell) =>
        Headings.KmPerUnit(cell.Text) is not null && LimitHeading.Of(cell.Text) is null;

    private static bool IsTrafficHeading(Cell cell) =>
        Headings.Units.Contains(Headings.Fold(cell.Text)) || Headings.GigabitsPerUnit(cell.Text) is not null;

    private static string? IdIn(Cell cell) => cell.IsEmpty ? null : cell.Text;
}
