using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Maps;

/// <summary>Names the overrules that a map had no use for.</summary>
internal static class IdleOverrules
{
    public static readonly (TableRole, ColumnRole)[] UsedByRouteMaps =
    [
        (TableRole.Links, ColumnRole.Id),
        (TableRole.Links, ColumnRole.Length),
        (TableRole.Sites, ColumnRole.Id),
        (TableRole.Sites, ColumnRole.Name),
    ];

    public static readonly (TableRole, ColumnRole)[] UsedByOfds = [(TableRole.Links, ColumnRole.Length)];

    public static void Note(
        (TableRole, ColumnRole)[] used,
        bool hasFolders,
        Role role,
        ReadOptions options,
        FileContents contents
    )
    {
        var overrules = options.Overrules;
        List<TableRole> tables = role == Role.Sites ? [] : [TableRole.Links];
        if (options.SitesFile?.Value is null)
        {
            tables.Add(TableRole.Sites);
        }

        var columns = overrules.Columns.Keys.Where(key => tables.Contains(key.Table) && !used.Contains(key));
        var sheets = tables.Where(table => !hasFolders && overrules.Sheets.Contains(table));
        List<string> idle =
        [
            .. columns.Select(key => $"--column {key.Table}.{key.Role}".ToLowerInvariant()),
            .. sheets.Select(table => $"--sheet {table}".ToLowerInvariant()),
        ];
        var usesLength = used.Contains((TableRole.Links, ColumnRole.Length));
        if (role == Role.Network && overrules.LengthUnit is not null && !usesLength)
        {
            idle.Add("--unit length");
        }

        var names = Some(idle, option => option, idle.Count);
        contents.Findings.Note(idle.Count, "option", $"Found no use for {{0}} in {contents.Place}: {names}.");
    }
}
