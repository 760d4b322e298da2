using Lineweave.Core.Model.Validation;
using Lineweave.Formats.Tables.Finding;

namespace Lineweave.Formats.Tables;

/// <summary>A table whose rows each name an item and its unit price.</summary>
internal sealed class PriceTable(Table table)
{
    public const string Expected =
        "a table of prices, under a header such as 'Item, Price', with rows such as 'OADM, 40'";

    private const string KnownItems = "End terminal, OADM, Transponder, Regenerator, Fibre km and ROADM degree";

    private static readonly string[] ItemHeadings = ["item", "equipment", "component", "kind", "type", "part", "name"];

    private readonly int item = table.Column(ItemHeadings);
    private readonly int price = table.Column(IsUnitPrice);

    private enum Kind
    {
        Terminal,
        Oadm,
        Transponder,
        Regenerator,
        FiberKm,
        RoadmDegree,
    }

    public Place Place => table.Sheet.Place;

    /// <summary>Whether the row has a heading for items and one for prices.</summary>
    public static bool IsHeader(Row row) =>
        row.Cells.Any(cell => ItemHeadings.Contains(Headings.Fold(cell.Text)))
        && row.Cells.Any(cell => IsUnitPrice(cell.Text));

    /// <summary>Null unless the table prices at least one known item.</summary>
    public static PriceTable? Of(Table table)
    {
        var item = table.Column(ItemHeadings);
        return table.Below.Any(row => KindOf(row[item].Text) is not null) ? new PriceTable(table) : null;
    }

    /// <summary>The prices are of use only if no fault was recorded.</summary>
    public Prices Read(ReadOptions options, Findings findings)
    {
        var numbers = new CellNumbers(
            table.Sheet,
            table.Below.Select(row => row[price]),
            options.DecimalMark,
            findings
        );
        var stated = new Dictionary<Kind, double>();
        var unknown = new NotedCells();
        var rows = NamedRows.Sort(table, item, price, "an item", row => KindOf(row[item].Text) is null ? null : true);
        foreach (var row in rows.Entries(findings))
        {
            if (KindOf(row[item].Text) is not { } kind)
            {
                unknown.Add(row, item);
            }
            else if (!stated.TryAdd(kind, PriceIn(row, numbers, findings)))
            {
                findings.Add(row.Place.In(item), "REPEATED_ID", $"{Quote(row[item].Text)} has a price already.");
            }
        }

        table.NoteUnusedColumns(findings);
        unknown.Note(findings, "Ignored the price for {0} with an unknown item", $"The items are {KnownItems}.");
        return new Prices(
            stated.GetValueOrDefault(Kind.Terminal),
            stated.GetValueOrDefault(Kind.Oadm),
            stated.GetValueOrDefault(Kind.Transponder),
            stated.GetValueOrDefault(Kind.Regenerator)
        )
        {
            FiberKm = stated.GetValueOrDefault(Kind.FiberKm),
            RoadmDegree = stated.TryGetValue(Kind.RoadmDegree, out var perDegree) ? perDegree : null,
        };
    }

    private static bool IsUnitPrice(string heading)
    {
        var words = Headings.Words(heading);
        return words.Any(word => word is "price" or "prices" or "cost") && !words.Contains("total");
    }

    private static Kind? KindOf(string name) =>
        Headings.Fold(name).Replace("fibre", "fiber", StringComparison.Ordinal).TrimEnd('s') switch
        {
            "terminal" or "endterminal" => Kind.Terminal,
            "oadm" => Kind.Oadm,
            "transponder" => Kind.Transponder,
            "regenerator" or "regen" => Kind.Regenerator,
            "fiberkm" or "fiberperkm" or "fiberpairkm" or "fiberpairperkm" => Kind.FiberKm,
            "roadmdegree" or "roadmperdegree" => Kind.RoadmDegree,
            _ => null,
        };

    private double PriceIn(Row row, CellNumbers numbers, Findings findings)
    {
        var place = row.Place.In(price);
        if (row[price].IsEmpty)
        {
            findings.Add(place, "WRONG_TYPE", $"Expected a price for {Quote(row[item].Text)}, but the cell is empty.");
        }

        var amount = numbers.Read(row, price, "the price") ?? 0;
        if (PriceChecks.FaultOf(amount) is { } message)
        {
            findings.Add(place, "OUT_OF_RANGE", message);
        }

        return amount;
    }
}
