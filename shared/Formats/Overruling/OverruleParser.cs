using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Overruling;

/// <summary>Reads the values of --sheet, --column and --unit, each of which is KEY=VALUE.</summary>
/// <param name="fieldPrefix">What faults put before "sheet", "column" and "unit", such as "--".</param>
internal sealed class OverruleParser(string fieldPrefix)
{
    private const string Reason = "BAD_USAGE";

    private static readonly Dictionary<TableRole, ColumnRole[]> RolesIn = new()
    {
        [TableRole.Links] =
        [
            ColumnRole.Id,
            ColumnRole.From,
            ColumnRole.To,
            ColumnRole.Length,
            ColumnRole.Risks,
            ColumnRole.Gsnr,
            ColumnRole.Pairs,
        ],
        [TableRole.Sites] = [ColumnRole.Id, ColumnRole.Name, ColumnRole.Latitude, ColumnRole.Longitude],
        [TableRole.Demands] =
        [
            ColumnRole.Id,
            ColumnRole.From,
            ColumnRole.To,
            ColumnRole.Traffic,
            ColumnRole.Protection,
            ColumnRole.Limit,
        ],
    };

    private static readonly LengthUnit[] LengthUnits =
    [
        new("km", 1),
        new("m", 0.001),
        new("mi", 1.609344),
        new("ft", 0.0003048),
    ];

    private static readonly TrafficUnit[] TrafficUnits =
    [
        new("wavelengths", null),
        new("bps", 1e-9),
        new("kbps", 1e-6),
        new("mbps", 1e-3),
        new("gbps", 1),
        new("tbps", 1e3),
    ];

    private readonly Faults faults = new();

    private enum Quantity
    {
        Length,
        Traffic,
    }

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public Overrules Parse(IEnumerable<string> sheets, IEnumerable<string> columns, IEnumerable<string> units)
    {
        var overrules = new Overrules { Sheets = SheetsOf(sheets), Columns = ColumnsOf(columns) };
        overrules = WithUnits(overrules, units);
        faults.ThrowIfAny();
        return overrules;
    }

    private static string NameOf<T>(T member)
        where T : struct, Enum => member.ToString().ToLowerInvariant();

    private static string OneOf(IReadOnlyList<string> names) =>
        $"{string.Join(", ", names.SkipLast(1))} or {names[^1]}";

    private ILookup<TableRole, string> SheetsOf(IEnumerable<string> texts)
    {
        var sheets = new List<(TableRole Table, string Name)>();
        foreach (var setting in Settings("sheet", texts, "TABLE=NAME, such as links=Fibre"))
        {
            if (Choose(setting, setting.Key, "table", Enum.GetValues<TableRole>()) is { } table)
            {
                sheets.Add((table, setting.Value));
            }
        }

        return sheets.Distinct().ToLookup(sheet => sheet.Table, sheet => sheet.Name);
    }

    private Dictionary<(TableRole, ColumnRole), string> ColumnsOf(IEnumerable<string> texts)
    {
        var columns = new Dictionary<(TableRole, ColumnRole), string>();
        foreach (var setting in Settings("column", texts, "TABLE.ROLE=HEADER, such as links.length=Distance"))
        {
            var column = setting.Key.Contains('.', StringComparison.Ordinal) ? InTable(setting) : InOnlyTable(setting);
            if (column is { } key && !columns.TryAdd(key, setting.Value) && columns[key] != setting.Value)
            {
                Refuse(setting, $"That column is already given as {Quote(columns[key])}.");
            }
        }

        return columns;
    }

    private (TableRole, ColumnRole)? InTable(Setting setting)
    {
        var parts = setting.Key.Split('.', count: 2, StringSplitOptions.TrimEntries);
        if (Choose(setting, parts[0], "table", Enum.GetValues<TableRole>()) is not { } table)
        {
            return null;
        }

        return Choose(setting, parts[1], $"role in {NameOf(table)}", RolesIn[table]) is { } role ? (table, role) : null;
    }

    private (TableRole, ColumnRole)? InOnlyTable(Setting setting)
    {
        if (Choose(setting, setting.Key, "role", Enum.GetValues<ColumnRole>()) is not { } role)
        {
            return null;
        }

        var tables = Array.FindAll(Enum.GetValues<TableRole>(), table => RolesIn[table].Contains(role));
        if (tables is [var only])
        {
            return (only, role);
        }

        var choices = Array.ConvertAll(tables, table => $"{NameOf(table)}.{NameOf(role)}");
        Refuse(setting, $"Several tables have that role. Say which: {OneOf(choices)}.");
        return null;
    }

    private Overrules WithUnits(Overrules overrules, IEnumerable<string> texts)
    {
        foreach (var setting in Settings("unit", texts, "length=UNIT or traffic=UNIT, such as length=mi"))
        {
            var quantity = Choose(setting, setting.Key, "quantity", Enum.GetValues<Quantity>());
            if (quantity == Quantity.Length)
            {
                var length = UnitOf(setting, LengthUnits, unit => unit.Name, overrules.LengthUnit);
                overrules = overrules with { LengthUnit = length };
            }
            else if (quantity == Quantity.Traffic)
            {
                var traffic = UnitOf(setting, TrafficUnits, unit => unit.Name, overrules.TrafficUnit);
                overrules = overrules with { TrafficUnit = traffic };
            }
        }

        return overrules;
    }

    private T? UnitOf<T>(Setting setting, T[] units, Func<T, string> nameOf, T? earlier)
        where T : class
    {
        var index = IndexOf(setting, setting.Value, "unit", [.. units.Select(nameOf)]);
        if (index < 0)
        {
            return earlier;
        }

        if (earlier is not null && earlier != units[index])
        {
            Refuse(setting, $"That unit is already given as {nameOf(earlier)}.");
        }

        return units[index];
    }

    /// <summary>Parted at the first '=', since a header may hold more.</summary>
    private IEnumerable<Setting> Settings(string option, IEnumerable<string> texts, string form)
    {
        foreach (var text in texts)
        {
            var parts = text.Split('=', count: 2, StringSplitOptions.TrimEntries);
            if (parts is [{ Length: > 0 } key, { Length: > 0 } value])
            {
                yield return new Setting(option, text, key, value);
            }
            else
            {
                Add(option, $"Expected {form}, but found {Quote(text)}.");
            }
        }
    }

    private T? Choose<T>(Setting setting, string word, string what, T[] choices)
        where T : struct, Enum
    {
        var index = IndexOf(setting, word, what, [.. choices.Select(NameOf)]);
        return index < 0 ? null : choices[index];
    }

    /// <returns>-1 once the fault is recorded.</returns>
    private int IndexOf(Setting setting, string word, string what, List<string> names)
    {
        var index = names.FindIndex(name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            Refuse(setting, $"{Quote(word)} is no {what}; expected {OneOf(names)}.");
        }

        return index;
    }

    private void Refuse(Setting setting, string cause) => Add(setting.Option, $"{Quote(setting.Text)}: {cause}");

    private void Add(string option, string message)
    {
        faults.Add(fieldPrefix + option, Reason, message);
        if (faults.All.Count >= Findings.MostFaults)
        {
            faults.ThrowIfAny();
        }
    }

    private sealed record Setting(string Option, string Text, string Key, string Value);
}
