using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Reading;

/// <summary>Refuses each overrule that the file it is meant for had no use for.</summary>
internal static class UnusedOverrules
{
    public static void Refuse(FileContents network, FileContents? sites, FileContents? demands, Overrules overrules)
    {
        var files = new Dictionary<TableRole, FileContents>
        {
            [TableRole.Links] = network,
            [TableRole.Sites] = sites ?? network,
            [TableRole.Demands] = demands ?? network,
        };
        var faultsBefore = network.Findings.FaultCount;
        foreach (var (table, file) in files.Where(entry => !entry.Value.Overruling.Bypassed.Contains(entry.Key)))
        {
            CheckSheets(file, table, overrules);
            CheckColumns(file, table, overrules);
            CheckUnit(file, table, overrules);
        }

        CheckMapPositions(files[TableRole.Sites], overrules);
        if (network.Findings.FaultCount > faultsBefore)
        {
            network.Findings.ThrowIfFaulty();
        }
    }

    /// <summary>A table's or a role's name, as the options spell it.</summary>
    public static string Word(Enum member) => member.ToString().ToLowerInvariant();

    private static void CheckSheets(FileContents file, TableRole table, Overrules overrules)
    {
        var isApplied = table == TableRole.Links && file.Overruling.HasAppliedSheets;
        if (overrules.Sheets.Contains(table) && !isApplied)
        {
            Add(file, $"--sheet {Word(table)}", "it has no sheets");
        }
    }

    private static void CheckColumns(FileContents file, TableRole table, Overrules overrules)
    {
        var offers = file.Overruling.Offers(table);
        foreach (var ((otherTable, role), name) in overrules.Columns)
        {
            if (otherTable != table || file.Overruling.HasApplied(table, role))
            {
                continue;
            }

            var cause =
                offers.Count == 0
                    ? $"it has no choice of attributes for {Word(table)}"
                    : $"{Quote(name)} cannot serve as that. Its {Word(table)} have {Some(offers, Quote, offers.Count)}";
            Add(file, $"--column {Word(table)}.{Word(role)}", cause);
        }
    }

    private static void CheckMapPositions(FileContents file, Overrules overrules)
    {
        ColumnRole[] roles = file.IsMap ? [ColumnRole.Latitude, ColumnRole.Longitude] : [];
        foreach (var role in roles.Where(role => overrules.ColumnFor(TableRole.Sites, role) is not null))
        {
            Add(file, $"--column sites.{Word(role)}", "a map's sites lie where they are drawn");
        }
    }

    private static void CheckUnit(FileContents file, TableRole table, Overrules overrules)
    {
        var log = file.Overruling;
        var isOwnForm = file.Whole is not null;
        if (table == TableRole.Links && overrules.LengthUnit is not null && !log.HasAppliedLengthUnit)
        {
            var advice = log.Offers(table).Count > 0 ? ". Name their attribute with --column links.length=NAME" : "";
            Add(file, "--unit length", isOwnForm ? "its lengths are always in km" : $"no lengths were found{advice}");
        }

        if (table == TableRole.Demands && overrules.TrafficUnit is not null && !log.HasAppliedTrafficUnit)
        {
            Add(file, "--unit traffic", isOwnForm ? "its demands are always in wavelengths" : "it has no traffic");
        }
    }

    private static void Add(FileContents file, string option, string cause) =>
        file.Findings.Add(file.Place, "BAD_USAGE", $"{option} does not apply to this file ({file.Format}): {cause}.");
}
