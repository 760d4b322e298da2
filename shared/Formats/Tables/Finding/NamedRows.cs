namespace Lineweave.Formats.Tables.Finding;

/// <summary>Tells the entries from the other rows in a table with one name in each: sites, or prices.</summary>
internal static class NamedRows
{
    /// <param name="isEntry">Whether a row is an entry. Null if its words are to decide.</param>
    public static SortedRows Sort(Table table, int key, int figure, string keyNoun, Func<Row, bool?> isEntry)
    {
        var sorted = new SortedRows(table, [key], Table.NoColumn, keyNoun);
        foreach (var row in table.Below)
        {
            sorted.Add(row, KindOf(row));
        }

        return sorted;

        RowKind KindOf(Row row)
        {
            var first = row.Filled.First().Text;
            if (row[key].IsStruck || row[key].IsBroken)
            {
                return row[key].IsStruck ? RowKind.Struck : RowKind.Faulty;
            }

            if (isEntry(row) is { } certain)
            {
                return certain ? RowKind.Entry : RowKind.Aside;
            }

            var isRemark = RowWords.IsLabel(first) || RowWords.IsProse(first) || (first[0] == '#' && row.HasOneCell);
            var isAside = (isRemark || row[key].IsEmpty) && !row[figure].IsFigure;
            if (isAside || RowWords.IsTotal(first) || row[key].Text == table.Header[key].Text || row[key].IsCopy)
            {
                return RowKind.Aside;
            }

            return row[key].IsEmpty ? RowKind.Faulty : RowKind.Entry;
        }
    }
}
