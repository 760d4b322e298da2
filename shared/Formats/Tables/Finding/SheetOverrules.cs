using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>Finds the sheets that the planner names.</summary>
internal sealed class SheetOverrules(IReadOnlyList<Sheet> sheets, Overrules overrules, Place file)
{
    /// <summary>Null if nothing is said of this file. Empty if it is said to have no such table.</summary>
    /// <param name="isNeeded">The file was given for this kind.</param>
    public List<Sheet>? For(TableRole kind, bool isNeeded)
    {
        var names = overrules.Sheets[kind].ToList();
        var isForAnotherFile = !isNeeded && sheets is [{ Delimiter: not null }];
        if (names.Count == 0 || isForAnotherFile)
        {
            return null;
        }

        if (!isNeeded && names.TrueForAll(name => ColumnOverrules.IsNone(name) && Named(name) is null))
        {
            return [];
        }

        return [.. names.Select(name => Named(name) ?? throw Absences.OfSheet(kind, name, sheets, file)).Distinct()];
    }

    public bool NamesForAnother(Sheet sheet, TableRole kind) =>
        overrules.Sheets.Any(names => names.Key != kind && names.Any(name => Named(name) == sheet));

    private Sheet? Named(string name) =>
        sheets.FirstOrDefault(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
