using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Interpreting.Optional;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>How strongly a table claims to hold links, sites or demands. The strongest comes first.</summary>
internal enum Claim
{
    /// <summary>Its sheet has a usual name, such as "Links".</summary>
    UsualName,

    /// <summary>Its title or its sheet's name says so among other words, as "Fibre routes" does.</summary>
    Named,

    /// <summary>Its columns say so, as a length does of links.</summary>
    Columns,

    /// <summary>Nothing speaks for it or against it.</summary>
    Open,

    /// <summary>Its columns speak for both links and demands.</summary>
    Mixed,

    /// <summary>It will do only because the file was given for it and has nothing else.</summary>
    LastResort,
    None,
}

/// <summary>Weighs a table's name and columns.</summary>
internal sealed class Claims(Table table, Overrules overrules)
{
    /// <summary>A matrix with one of these in its title holds neither traffic nor lengths.</summary>
    private static readonly HashSet<string> OtherMatrices = Headings.Set(
        "latency latencies delay delays cost costs price prices loss losses hops osnr gsnr"
    );

    public Claim To(TableRole kind, Role fileRole)
    {
        var byColumns = kind switch
        {
            TableRole.Links => ToLinks(),
            TableRole.Sites => ToSites(fileRole),
            _ => ToDemands(fileRole),
        };
        var fits =
            kind == TableRole.Sites
                ? table.Shape == TableShape.Sites
                : table.Shape is TableShape.Ends or TableShape.Matrix;
        if (!fits)
        {
            return Claim.None;
        }

        // Where tables share a sheet, its name speaks only for those whose columns do not say otherwise.
        var sheetCounts = !table.SharesSheet || byColumns <= Claim.Open;
        var usual = Enum.GetValues<TableRole>()
            .Where(role => TableNames.Preference(table.Sheet.Name, role) is not null);
        var usualKind = usual.Cast<TableRole?>().FirstOrDefault();
        var titled = table.SharesSheet ? TitledKind() : null;
        var isDistances = kind == TableRole.Demands && table.Shape == TableShape.Matrix && HasLength;
        if (usualKind == kind && sheetCounts && (titled ?? kind) == kind && !isDistances)
        {
            return Claim.UsualName;
        }

        var named = titled ?? (table.SharesSheet ? null : usualKind ?? TableNames.KindIn(table.Sheet.Name));
        if (named == kind && !isDistances && (titled is not null || !IsContradicted(kind)))
        {
            return Claim.Named;
        }

        var isNamedOtherwise = named is not (null or TableRole.Sites) && named != kind && !IsContradicted(named.Value);
        return isNamedOtherwise && kind != TableRole.Sites ? Weakened(byColumns, kind, fileRole) : byColumns;
    }

    private bool HasLength =>
        table.Shape == TableShape.Matrix
            ? Labels.Any(label =>
                Remarks.LengthUnitIn(label) is not null || Headings.Words(label).Any(LengthHeading.MeansLength)
            ) && !Labels.Any(label => Remarks.TrafficUnitIn(label) is not null)
            : IsOverruled(TableRole.Links, ColumnRole.Length) || table.Header.Cells.Any(IsLength);

    private bool HasTraffic =>
        table.Shape == TableShape.Matrix
            ? !HasLength
            : IsOverruled(TableRole.Demands, ColumnRole.Traffic) || table.Header.Cells.Any(IsTraffic);

    /// <summary>The words that may say what a matrix holds.</summary>
    private IEnumerable<string> Labels =>
        table
            .Titles.TakeLast(Remarks.MostRows)
            .Concat(table.Below.TakeLast(Remarks.MostRows).Where(row => row.HasOneCell && RowWords.IsProse(row.Text)))
            .Select(row => Remark.Of(row).Text)
            .Concat([table.Header[table.Side].Text, table.Sheet.Name]);

    private static bool IsLength(Cell cell) => LengthHeading.Of(cell.Text) is not null;

    private static bool IsTraffic(Cell cell) =>
        TrafficHeading.Of(cell.Text) is { } heading && (heading.Fit != Fit.Loose || heading.Kind == TrafficKind.Amount)
        || ProtectionColumns.IsHeading(cell.Text);

    /// <summary>A table that is named for something else serves only a file that was given for this kind.</summary>
    private static Claim Weakened(Claim claim, TableRole kind, Role fileRole) =>
        kind == TableRole.Demands && fileRole == Role.Demands && claim == Claim.Columns ? Claim.LastResort : Claim.None;

    /// <summary>A loose name such as "Circuits" gives way to columns that speak only of the other kind.</summary>
    private bool IsContradicted(TableRole kind)
    {
        if (table.Shape != TableShape.Ends || TableNames.Preference(table.Sheet.Name, kind) is not null)
        {
            return false;
        }

        return kind == TableRole.Links ? HasTraffic && !HasLength : HasLength && !HasTraffic;
    }

    private Claim ToLinks()
    {
        if (table.Shape == TableShape.Matrix)
        {
            var isToBeLinks = overrules.LengthUnit is null ? Claim.None : Claim.LastResort;
            return HasLength ? Claim.Open : isToBeLinks;
        }

        return (HasLength, HasTraffic) switch
        {
            (true, false) => Claim.Columns,
            (false, false) => Claim.Open,
            (true, true) => Claim.Mixed,
            _ => Claim.LastResort,
        };
    }

    private Claim ToDemands(Role fileRole)
    {
        if (table.Shape == TableShape.Matrix && Labels.SelectMany(Headings.Words).Any(OtherMatrices.Contains))
        {
            return fileRole == Role.Demands && overrules.TrafficUnit is not null ? Claim.LastResort : Claim.None;
        }

        if (HasTraffic)
        {
            return HasLength ? Claim.Mixed : Claim.Columns;
        }

        var isInsisted =
            overrules.ColumnFor(TableRole.Demands, ColumnRole.Traffic) is not null || overrules.TrafficUnit is not null;
        return fileRole == Role.Demands && (!HasLength || isInsisted) ? Claim.Open : Claim.None;
    }

    private Claim ToSites(Role fileRole)
    {
        if (PositionHeading.AreIn(table.Header) || IsOverruled(TableRole.Sites, ColumnRole.Latitude))
        {
            return Claim.Columns;
        }

        var isOnSitesSheet = TableNames.Preference(table.Sheet.Name, TableRole.Sites) is not null;
        return fileRole == Role.Sites || (isOnSitesSheet && !table.SharesSheet) ? Claim.Open : Claim.None;
    }

    private TableRole? TitledKind() => table.Titles.Count > 0 ? TableNames.KindIn(table.Titles[^1].Text) : null;

    private bool IsOverruled(TableRole kind, ColumnRole role) =>
        overrules.ColumnFor(kind, role) is { } name && ColumnOverrules.Headed(table.Header, name).Count > 0;
}
