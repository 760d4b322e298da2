namespace Lineweave.Formats.Tables.Checking;

/// <summary>Tables that are read together may each number their rows from 1. Such ids are no ids.</summary>
internal static class RepeatedIds
{
    public static void DropAmongLinks(List<Table> tables, FileContents contents) =>
        Drop(tables, contents.Spans, span => span.Id, span => span with { Id = null }, "link", contents.Findings);

    public static void DropAmongDemands(List<Table> tables, FileContents contents) =>
        Drop(
            tables,
            contents.Traffic,
            entry => entry.Id,
            entry => entry with { Id = null },
            "demand",
            contents.Findings
        );

    private static void Drop<T>(
        List<Table> tables,
        List<T> items,
        Func<T, string?> idOf,
        Converter<T, T> withoutId,
        string noun,
        Findings findings
    )
    {
        var ids = tables.Count > 1 ? items.Select(idOf).OfType<string>().ToList() : [];
        if (ids.Distinct().Count() == ids.Count)
        {
            return;
        }

        var unnamed = items.ConvertAll(withoutId);
        items.Clear();
        items.AddRange(unnamed);
        findings.Note(ids.Count, noun, "Ignored the ids of {0}, as the tables repeat them.");
    }
}
