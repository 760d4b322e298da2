namespace Lineweave.Reports.Tables;

/// <summary>The table and the columns that the price objective adds.</summary>
internal static class PriceTables
{
    public static DesignTable ByKind(Spending spending)
    {
        var total = spending.Bill.Total;
        Column<Outlay>[] columns =
        [
            new("Kind", kind => kind.Name),
            new("Pieces or km", kind => Money.Rounded(kind.QuantityIn(total))),
            new("Unit price", kind => kind.UnitPrice),
            new("Price", kind => Money.Rounded(kind.PriceIn(total))),
        ];
        var contents = Contents.Of(spending.Kinds, columns);
        return new DesignTable("spending", contents.Columns, contents.Rows);
    }

    public static IEnumerable<Column<SiteEquipment>> SiteColumns(Spending spending) =>
        from kind in spending.Kinds
        select new Column<SiteEquipment>($"Price of {kind.Name}", site => Money.Rounded(kind.PriceIn(site.Equipment)));

    public static Column<Link>[] LinkColumns(Survey survey) =>
        [
            new("Lit pairs", link => survey.Lighting.PairsOn(link)),
            new("Fibre pairs", link => link.FiberPairs ?? 1),
            new("Line systems", link => string.Join(Contents.Separator, survey.LineIdsOn(link))),
        ];
}
