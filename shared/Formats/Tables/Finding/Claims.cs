using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>Weighs what a table is called against what its columns hold.</summary>
/// <param name="fileRole">What its file was given for.</param>
internal sealed class Claims(Table table, Role fileRole, Overrules overrules)
{
    private readonly TableClues clues = TableClues.Of(table, overrules);
    private readonly TableRole? usualKind = TableNames.UsualKind(table.Sheet.Name);

    private bool IsMatrix => table.Shape == TableShape.Matrix;

    /// <summary>A visible table comes before a hidden one, unless its claim is doubtful.</summary>
    public static List<Table> Strongest(
        IEnumerable<Table> tables,
        TableRole kind,
        Role fileRole,
        Overrules overrules,
        out Claim claim
    )
    {
        var ranked =
            from table in tables
            let own = new Claims(table, fileRole, overrules).To(kind)
            where own != Claim.None
            let preference = TableNames.Preference(table.Sheet.Name, kind) ?? 0
            group table by (IsDoubtful: own > Claim.Open, table.Sheet.IsHidden, Claim: own, preference);
        var best = ranked.MinBy(equals => equals.Key);
        claim = best?.Key.Claim ?? Claim.None;
        List<Table> strongest = [.. best ?? Enumerable.Empty<Table>()];
        var filled = strongest.FindAll(table => table.Below.Count > 0);
        return filled.Count > 0 ? filled : [.. strongest.Take(1)];
    }

    private Claim To(TableRole kind)
    {
        if (!table.MayHold(kind))
        {
            return Claim.None;
        }

        var byColumns = kind switch
        {
            TableRole.Links => ToLinks(),
            TableRole.Sites => ToSites(),
            _ => ToDemands(),
        };
        var isDistances = kind == TableRole.Demands && IsMatrix && clues.HasLength;
        if (isDistances)
        {
            return byColumns;
        }

        return table.SharesSheet ? OnSharedSheet(kind, byColumns) : OnOwnSheet(kind, byColumns);
    }

    private Claim OnOwnSheet(TableRole kind, Claim byColumns)
    {
        if (usualKind == kind)
        {
            return Claim.UsualName;
        }

        var named = usualKind ?? Uncontradicted(TableNames.KindIn(table.Sheet.Name));
        return named == kind ? Claim.Named : Despite(named, kind, byColumns);
    }

    /// <summary>The title speaks first, and the sheet's name only if the columns do not say otherwise.</summary>
    private Claim OnSharedSheet(TableRole kind, Claim byColumns)
    {
        var titled = table.Titles is [.., var title] ? Uncontradicted(TableNames.KindIn(title.Text)) : null;
        if (usualKind == kind && byColumns <= Claim.Open && (titled ?? kind) == kind)
        {
            return Claim.UsualName;
        }

        // Among the parts of one list, such as regions, a title must not set one above the others.
        if (titled == kind && byColumns > Claim.Columns)
        {
            return Claim.Columns;
        }

        return titled == kind ? byColumns : Despite(titled, kind, byColumns);
    }

    /// <summary>A table that is named for links holds demands only if its file was given for them.</summary>
    private Claim Despite(TableRole? named, TableRole kind, Claim byColumns)
    {
        if (named is null or TableRole.Sites || kind == TableRole.Sites)
        {
            return byColumns;
        }

        return fileRole == Role.Demands && byColumns == Claim.Columns ? Claim.LastResort : Claim.None;
    }

    /// <summary>A loose name such as "Circuits" gives way to columns that speak only of the other kind.</summary>
    private TableRole? Uncontradicted(TableRole? named) =>
        (named, clues) switch
        {
            _ when IsMatrix => named,
            (TableRole.Links, { HasTraffic: true, HasLength: false }) => null,
            (TableRole.Demands, { HasTraffic: false, HasLength: true }) => null,
            _ => named,
        };

    private Claim ToLinks() =>
        clues switch
        {
            { HasLength: true } when IsMatrix => Claim.Open,
            _ when IsMatrix => overrules.LengthUnit is null ? Claim.None : Claim.LastResort,
            { HasLength: true, HasTraffic: false } => Claim.Columns,
            { HasLength: false, HasTraffic: false } => Claim.Open,
            { HasLength: true, HasTraffic: true } => Claim.Mixed,
            _ => Claim.LastResort,
        };

    private Claim ToDemands()
    {
        if (clues.HasTraffic)
        {
            return clues.HasLength ? Claim.Mixed : Claim.Columns;
        }

        var isPlainList = !IsMatrix && !clues.HasLength;
        var hasTrafficColumn = overrules.ColumnFor(TableRole.Demands, ColumnRole.Traffic) is not null;
        var isInsisted = hasTrafficColumn || overrules.TrafficUnit is not null;
        return fileRole == Role.Demands && (isPlainList || isInsisted) ? Claim.Open : Claim.None;
    }

    private Claim ToSites()
    {
        if (clues.HasPositions)
        {
            return Claim.Columns;
        }

        return fileRole == Role.Sites ? Claim.Open : Claim.None;
    }
}
