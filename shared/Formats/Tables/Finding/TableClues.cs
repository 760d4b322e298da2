using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Interpreting.Optional;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>What a list's headings, or the words around a matrix, say that it holds.</summary>
internal sealed record TableClues(bool HasLength, bool HasTraffic, bool HasPositions = false)
{
    /// <summary>A matrix with one of these in its title holds neither traffic nor lengths.</summary>
    private static readonly HashSet<string> OtherMeasures = Headings.Set(
        "latency latencies delay delays cost costs price prices loss losses hops osnr gsnr"
    );

    public static TableClues Of(Table table, Overrules overrules) =>
        table.Shape == TableShape.Matrix ? OfMatrix(table) : OfList(table.Header, overrules);

    private static TableClues OfList(Row header, Overrules overrules)
    {
        var headings = header.Filled.Select(cell => cell.Text).ToList();
        var hasLength = IsOverruled(TableRole.Links, ColumnRole.Length) || headings.Exists(IsLength);
        var hasTraffic = IsOverruled(TableRole.Demands, ColumnRole.Traffic) || headings.Exists(IsTraffic);
        var hasPositions = IsOverruled(TableRole.Sites, ColumnRole.Latitude) || PositionHeading.AreIn(header);
        return new TableClues(hasLength, hasTraffic, hasPositions);

        bool IsOverruled(TableRole kind, ColumnRole role) =>
            overrules.ColumnFor(kind, role) is { } name && ColumnOverrules.Headed(header, name).Count > 0;

        bool IsTraffic(string text) =>
            TrafficHeading.Of(text) switch
            {
                null => ProtectionColumns.IsHeading(text),

                // Beside a length, a capacity is the link's.
                _ when hasLength && Headings.Words(text).Contains("capacity") => false,
                var heading => heading.Fit != Fit.Loose || heading.Kind == TrafficKind.Amount,
            };
    }

    private static TableClues OfMatrix(Table table)
    {
        var footnotes = table
            .Below.TakeLast(Remarks.MostRows)
            .Where(row => row.HasOneCell && RowWords.IsProse(row.Text));
        var rows = table.Titles.TakeLast(Remarks.MostRows).Concat(footnotes);
        List<string> labels =
        [
            .. rows.Select(row => Remark.Of(row).Text),
            table.Header[table.Side].Text,
            table.Sheet.Name,
        ];

        // "Long-distance traffic" and "Low-latency services" are traffic.
        if (labels.Exists(label => Remarks.IsAboutTraffic(label) || Remarks.TrafficUnitIn(label) is not null))
        {
            return new TableClues(HasLength: false, HasTraffic: true);
        }

        var words = labels.SelectMany(Headings.Words).ToList();
        var hasLength =
            words.Exists(LengthHeading.MeansLength) || labels.Exists(label => Remarks.LengthUnitIn(label) is not null);
        return new TableClues(hasLength, HasTraffic: !hasLength && !words.Exists(OtherMeasures.Contains));
    }

    private static bool IsLength(string heading) => LengthHeading.Of(heading) is not null;
}
