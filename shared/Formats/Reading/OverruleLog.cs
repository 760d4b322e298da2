using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Reading;

/// <summary>
/// Hands a reader the overrules that concern its file, and records which it applied, so that none is passed over in
/// silence.
/// </summary>
internal sealed class OverruleLog(Overrules overrules, Role role)
{
    /// <summary>How many of a file's attributes are kept to be named in a refusal.</summary>
    private const int MostOffers = 12;

    private readonly HashSet<(TableRole, ColumnRole)> appliedColumns = [];
    private readonly Dictionary<TableRole, List<string>> offers = [];

    /// <summary>For these the reader takes the overrules from the options, and answers for them itself.</summary>
    public HashSet<TableRole> Bypassed { get; } = [];

    public bool HasAppliedSheets { get; private set; }

    public bool HasAppliedLengthUnit { get; private set; }

    public bool HasAppliedTrafficUnit { get; private set; }

    /// <summary>The attribute or column that the planner gave for a role, if any.</summary>
    public string? Column(TableRole table, ColumnRole column) =>
        Concerns(table) ? overrules.ColumnFor(table, column) : null;

    public bool IsNone(TableRole table, ColumnRole column) =>
        string.Equals(Column(table, column), Overrules.NoColumn, StringComparison.OrdinalIgnoreCase);

    public void Applied(TableRole table, ColumnRole column) => appliedColumns.Add((table, column));

    public bool HasApplied(TableRole table, ColumnRole column) => appliedColumns.Contains((table, column));

    /// <summary>Records names that the planner could give for a column.</summary>
    public void Offer(TableRole table, IEnumerable<string> names)
    {
        offers.TryAdd(table, []);
        var known = offers[table];
        foreach (var name in names)
        {
            if (known.Count < MostOffers && !known.Contains(name))
            {
                known.Add(name);
            }
        }
    }

    public IReadOnlyList<string> Offers(TableRole table) => offers.GetValueOrDefault(table) ?? [];

    /// <summary>What `--sheet links=` names. A file of several networks or layers takes it for one of those.</summary>
    public IReadOnlyList<string> TakeLinkSheets()
    {
        HasAppliedSheets = true;
        return Concerns(TableRole.Links) ? [.. overrules.Sheets[TableRole.Links]] : [];
    }

    /// <summary>Ask only when there is a length to apply it to.</summary>
    public LengthUnit? TakeLengthUnit()
    {
        HasAppliedLengthUnit = true;
        return Concerns(TableRole.Links) ? overrules.LengthUnit : null;
    }

    /// <summary>Ask only when there is traffic to apply it to.</summary>
    public TrafficUnit? TakeTrafficUnit()
    {
        HasAppliedTrafficUnit = true;
        return Concerns(TableRole.Demands) ? overrules.TrafficUnit : null;
    }

    private bool Concerns(TableRole table) =>
        role is Role.Network || (role, table) is (Role.Sites, TableRole.Sites) or (Role.Demands, TableRole.Demands);
}
