namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Puts together the traffic of each row in a list of demands, from all the columns that give it.</summary>
internal sealed class RowLoads(Table table, TrafficColumns columns, List<Row> rows, Remarks remarks, TableContext file)
{
    private readonly List<TrafficCells> amounts = columns.Amounts.ConvertAll(column => new TrafficCells(
        table,
        column,
        rows.Select(row => row[column]),
        remarks,
        file
    ));

    private readonly CellNumbers counts = new(
        table.Sheet,
        rows.Select(row => row[columns.Count]),
        file.Options.DecimalMark,
        file.Findings
    );
    private readonly Products products = new(file);
    private int blanks;

    /// <summary>One wavelength if the row states no amount, or once a fault is recorded.</summary>
    public Load Read(Row row)
    {
        var wavelength = new Load(file.Options.ChannelRate ?? 1, IsGigabits: false);
        var count = CountIn(row);
        Load? total = null;
        for (var index = 0; index < amounts.Count; index++)
        {
            var column = columns.Amounts[index];
            if (!row[column].IsEmpty)
            {
                total = Joined(total, amounts[index].Read(row, column) ?? wavelength);
            }
        }

        if (total is not { } load)
        {
            // Among columns for several rates, empty cells mean none of any.
            var meansNone = amounts.Count > 1 && !columns.AreDirections;
            blanks += count is null && !meansNone ? 1 : 0;
            return wavelength with { Amount = meansNone ? 0 : wavelength.Amount * (count ?? 1) };
        }

        if (count is { } times)
        {
            var each = load.Sum ?? $"{load.Amount} Gbit/s";
            load = load with { Amount = load.Amount * times, Sum = $"{times} × {each}" };
        }

        products.Add(load, row.Place);
        return load;
    }

    public void Note()
    {
        file.Findings.Note(blanks, "demand", "Took one unit for {0} with no stated amount.");
        amounts.ForEach(cells => cells.Note());
        products.Note();
        if (columns.AreDirections)
        {
            file.Findings.Note(rows.Count, "demand", "Took the larger of the two directions for {0}.");
        }
    }

    public string Describe()
    {
        if (amounts.Count == 0)
        {
            return "one wavelength for each row";
        }

        var parts = columns.Amounts.Zip(amounts, (column, cells) => $"{table.NameOf(column)} as {cells.UnitsRead}");
        var times = columns.Count < 0 ? "" : $" times {table.NameOf(columns.Count)}";
        return $"traffic in {string.Join(" and ", parts)}{times}";
    }

    private double? CountIn(Row row)
    {
        var cell = row[columns.Count];
        return cell.IsBlankOrDash && !cell.IsEmpty ? 0 : counts.Read(row, columns.Count, "the count");
    }

    private Load Joined(Load? earlier, Load next)
    {
        if (earlier is not { Amount: not 0 } first)
        {
            return next;
        }

        if (next.Amount == 0 || columns.AreDirections)
        {
            return next.Amount > first.Amount ? next : first;
        }

        return first with
        {
            Amount = first.Amount + next.Amount,
            Sum = $"{first.Sum} + {next.Sum}",
        };
    }
}
