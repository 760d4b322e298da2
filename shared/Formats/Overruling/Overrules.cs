namespace Lineweave.Formats.Overruling;

/// <summary>What a table lists.</summary>
internal enum TableRole
{
    Links,
    Sites,
    Demands,
}

/// <summary>What a column, or an attribute in a graph, stands for.</summary>
internal enum ColumnRole
{
    Id,
    From,
    To,
    Length,
    Traffic,
    Name,
    Latitude,
    Longitude,
    Risks,
    Gsnr,
    Pairs,
    Protection,
    Limit,
}

/// <param name="Name">As `--unit length=` takes it.</param>
/// <param name="Km">How long one is.</param>
internal sealed record LengthUnit(string Name, double Km);

/// <param name="Name">As `--unit traffic=` takes it.</param>
/// <param name="Gigabits">How many Gbit/s one is. Null for wavelengths.</param>
internal sealed record TrafficUnit(string Name, double? Gigabits);

/// <summary>What the planner says about the files. It stands above whatever a reader would work out.</summary>
internal sealed record Overrules
{
    /// <summary>The sheets that hold each table, by name.</summary>
    public ILookup<TableRole, string> Sheets { get; init; } = Array.Empty<string>().ToLookup(_ => TableRole.Links);

    /// <summary>Each is a header, an attribute, a column letter or number, or <see cref="NoColumn"/>.</summary>
    public IReadOnlyDictionary<(TableRole Table, ColumnRole Role), string> Columns { get; init; } =
        new Dictionary<(TableRole, ColumnRole), string>();

    public LengthUnit? LengthUnit { get; init; }

    public TrafficUnit? TrafficUnit { get; init; }

    /// <summary>Says that no column has the role.</summary>
    public const string NoColumn = "none";

    public string? ColumnFor(TableRole table, ColumnRole role) => Columns.GetValueOrDefault((table, role));
}
