using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Finding;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Interpreting.Optional;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>A table with one demand in each row.</summary>
internal static class DemandList
{
    public static void Read(Table table, TableContext file)
    {
        var findings = file.Findings;
        var overrules = file.Options.Overrules;
        var ends = EndColumns.Of(table, TableRole.Demands, overrules, file.ListedSites);
        ends.Take(table);
        var ids = new IdColumn(table, TableRole.Demands, overrules);
        var disjointFrom = table.Column("routingdisjointfrom");
        var protection = new ProtectionColumns(table, overrules);
        var limits = new LimitColumns(table, file.Options, findings);
        var columns = TrafficColumns.Of(table, overrules);
        Approximations.Unmark(table, columns.Amounts, findings);
        var sorted = RowSorter.Sort(table, ends, columns.Main, file.ListedSites);
        var rows = sorted.Entries(findings);
        var loads = new RowLoads(table, columns, rows, file.RemarksOn(table, sorted.Asides), file);
        foreach (var row in rows)
        {
            var id = ids.Read(row, findings);
            var load = loads.Read(row);
            var entry = new Traffic(
                id,
                row[ends.From].Text,
                row[ends.To].Text,
                load.Amount,
                row.Place,
                IsMatrixEntry: false,
                load.IsGigabits
            );
            file.Contents.Traffic.Add(entry with { Protection = protection.Read(row), MaxKm = limits.Read(row) });
            if (!row[disjointFrom].IsEmpty)
            {
                // GNPy keeps the requests of a workbook from sharing links and nodes alike.
                var others = row[disjointFrom].Text.Split('|', StringSplitOptions.TrimEntries);
                file.Contents.DisjointGroups.Add(new DisjointGroup([id ?? "", .. others], Protection.Node));
            }
        }

        if (columns.Amounts.Count == 0)
        {
            UnreadFigures.Note(table, TableRole.Demands, ColumnRole.Traffic, file);
        }
        else if (columns.IsRateAlone)
        {
            UnreadFigures.NoteCount(table, file);
        }

        table.NoteUnusedColumns(findings);
        loads.Note();
        protection.Note(findings);
        limits.Note(findings);
        if (rows.Count > 0)
        {
            file.Describe(
                "demands",
                table,
                ends.Describe(table),
                loads.Describe(),
                ids.Describe(),
                protection.Description,
                limits.Description
            );
        }
    }
}
