using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>Chooses which of a file's tables hold the links, the sites and the demands.</summary>
internal sealed class TableChoice
{
    /// <summary>How many ignored sheets or tables a note names.</summary>
    private const int MostNamed = 6;

    private readonly IReadOnlyList<Sheet> sheets;
    private readonly Role role;
    private readonly Overrules overrules;
    private readonly FileContents contents;
    private readonly SheetOverrules sheetOverrules;
    private readonly List<Table> untaken;
    private readonly HashSet<Sheet> usedSheets = [];

    public TableChoice(IReadOnlyList<Sheet> sheets, Role role, Overrules overrules, FileContents contents)
    {
        this.sheets = sheets;
        this.role = role;
        this.overrules = overrules;
        this.contents = contents;
        sheetOverrules = new SheetOverrules(sheets, overrules, contents.Place);
        untaken = [.. sheets.SelectMany(sheet => new TableFinder(sheet, overrules).Tables())];
    }

    public PriceTable? TakePrices()
    {
        var tables = untaken.Where(table => table.Shape == TableShape.Prices).OrderBy(table => table.Sheet.IsHidden);
        var found = tables.FirstOrDefault(table => PriceTable.Of(table) is not null);
        return found is null ? null : PriceTable.Of(Taken([found])[0]);
    }

    /// <summary>Empty if the file has none and need have none.</summary>
    public List<Table> Take(TableRole kind)
    {
        var isNeeded = role == RoleFor(kind);
        if (sheetOverrules.For(kind, isNeeded) is { } overruled)
        {
            return Taken([.. overruled.SelectMany(sheet => On(sheet, kind))]);
        }

        var free = untaken.Where(table => !IsReserved(table.Sheet, kind));
        var strongest = Claims.Strongest(free, kind, role, overrules, out var claim);
        var named = sheets.FirstOrDefault(sheet => IsNamedFor(sheet, kind));
        if (named is not null && claim > Claim.Named && Unrecognised(named, kind) is { } table)
        {
            return Taken([table]);
        }

        // A sheet that is called Links or Demands and cannot be read is not passed over for a doubtful one.
        var isPassedOver = named is not null && kind != TableRole.Sites && claim > Claim.Open;
        if (strongest.Count > 0 && !isPassedOver)
        {
            return Taken(Overlaps.Settle(strongest, kind, claim, contents));
        }

        var first = named ?? sheets.FirstOrDefault(sheet => sheet.Rows.Count > 0 && !sheet.IsHidden);
        if (isNeeded && first is not null && Unrecognised(first, kind) is { } forced)
        {
            return Taken([forced]);
        }

        return isNeeded || isPassedOver ? throw Missing(kind, first) : [];
    }

    public void NoteIgnored()
    {
        var ignored = sheets
            .Where(sheet => sheet.Rows.Count > 0 && !usedSheets.Contains(sheet) && !TableNames.IsGuide(sheet))
            .ToList();
        var names = Some(ignored, sheet => Quote(sheet.Name) + (sheet.IsHidden ? " (hidden)" : ""), MostNamed);
        var mayBeWanted = untaken.Exists(table => ignored.Contains(table.Sheet));
        var advice = mayBeWanted ? " To read one, give --sheet links=NAME, sites=NAME or demands=NAME." : "";
        contents.Findings.Note(ignored.Count, "sheet", $"Ignored {{0}} of {contents.Place}: {names}.{advice}");
        var others = untaken.FindAll(table => usedSheets.Contains(table.Sheet) && table.SharesSheet);
        var places = Some(others, table => table.Location, MostNamed);
        contents.Findings.Note(others.Count, "other table", $"Ignored {{0}} in {contents.Place}, at {places}.");
    }

    private static Role RoleFor(TableRole kind) =>
        kind switch
        {
            TableRole.Links => Role.Network,
            TableRole.Sites => Role.Sites,
            _ => Role.Demands,
        };

    /// <summary>The tables on a sheet that the planner names, whatever they look like.</summary>
    private List<Table> On(Sheet sheet, TableRole kind)
    {
        var fitting = untaken.FindAll(table => table.Sheet == sheet && table.MayHold(kind));
        var strongest = Claims.Strongest(fitting, kind, RoleFor(kind), overrules, out _);
        if (fitting.Count > 0)
        {
            return strongest.Count > 0 ? strongest : fitting;
        }

        return [Unrecognised(sheet, kind) ?? throw Missing(kind, sheet)];
    }

    private Table? Unrecognised(Sheet sheet, TableRole kind)
    {
        var hasEnds = untaken.Exists(table => table.Sheet == sheet && table.Shape == TableShape.Ends);
        return hasEnds || usedSheets.Contains(sheet) ? null : new TableFinder(sheet, overrules).KnownToHold(kind);
    }

    private bool IsNamedFor(Sheet sheet, TableRole kind)
    {
        var isUsual = TableNames.Preference(sheet.Name, kind) is not null;
        var isNamed =
            isUsual || (kind == TableRole.Sites && TableNames.KindIn(sheet.Name) == kind && role == Role.Sites);
        return isNamed
            && sheet.Rows.Count > 0
            && !sheet.IsHidden
            && !usedSheets.Contains(sheet)
            && !IsReserved(sheet, kind);
    }

    /// <summary>Whether it holds instructions, or its only table is what the planner names for another kind.</summary>
    private bool IsReserved(Sheet sheet, TableRole kind)
    {
        var isShared = untaken.Exists(table => table.Sheet == sheet && table.SharesSheet);
        return TableNames.IsGuide(sheet) || (!isShared && sheetOverrules.NamesForAnother(sheet, kind));
    }

    private List<Table> Taken(List<Table> tables)
    {
        untaken.RemoveAll(tables.Contains);
        usedSheets.UnionWith(tables.Select(table => table.Sheet));
        var hidden = tables.Select(table => table.Sheet).Where(sheet => sheet.IsHidden).Distinct().ToList();
        var names = Some(hidden, sheet => Quote(sheet.Name), MostNamed);
        contents.Findings.Note(hidden.Count, "hidden sheet", $"Read {{0}} of {contents.Place}: {names}.");
        return tables;
    }

    private InvalidInputException Missing(TableRole kind, Sheet? sheet)
    {
        var shape = untaken.Find(table => table.Sheet == sheet)?.Shape;
        return (kind, shape) switch
        {
            (TableRole.Links, TableShape.Matrix) => Absences.OfLinksBesideMatrix(sheet!),
            (TableRole.Demands, TableShape.Matrix or TableShape.Ends) => Absences.OfTraffic(sheet!),
            _ => Absences.OfTable(RoleFor(kind), sheet, contents.Place),
        };
    }
}
