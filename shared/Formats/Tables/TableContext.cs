using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables;

/// <summary>What the tables of one file share while they are read.</summary>
internal sealed class TableContext(IReadOnlyList<Sheet> sheets, ReadOptions options, FileContents contents)
{
    public ReadOptions Options => options;

    public FileContents Contents => contents;

    public Findings Findings => contents.Findings;

    /// <summary>It is a GNPy workbook, whose blank cells have meanings of their own.</summary>
    public bool IsGnpy { get; init; }

    /// <summary>Each name and code of the sites that the file lists, folded.</summary>
    public HashSet<string> ListedSites { get; } = [];

    /// <summary>The lone cells at the top and the foot of each visible sheet.</summary>
    private List<Remark> AllRemarks =>
        field ??= [
            .. from sheet in sheets
            where !sheet.IsHidden
            from row in sheet.Rows.Take(Remarks.MostRows).Union(sheet.Rows.TakeLast(Remarks.MostRows))
            where row.HasOneCell
            select Remark.Of(row),
        ];

    public Remarks RemarksOn(Table table, IEnumerable<Row> asides) => Remarks.Around(table, asides, AllRemarks);

    /// <summary>Adds a phrase such as "links from sheet 'Plan' with ends in 'From' and 'To'" to the reading.</summary>
    public void Describe(string what, Table table, params string?[] details)
    {
        var source = table.Location == "" ? "" : $" from {table.Location}";
        contents.Reading.Add($"{what}{source} with {string.Join(", ", details.OfType<string>())}");
    }
}
