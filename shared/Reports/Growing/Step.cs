namespace Lineweave.Reports.Growing;

/// <summary>One thing to do at a site, with some pieces of one kind of equipment.</summary>
internal sealed record Step(string Site, string Action, string Equipment, long Quantity)
{
    /// <summary>Null for the equipment of a line system.</summary>
    public RoutePath? Path { get; init; }

    /// <summary>The side that faces the start of the path or the line. Null at that start.</summary>
    public Port? In { get; init; }

    /// <summary>The side that faces its end. Null at that end.</summary>
    public Port? Out { get; init; }

    public string? Note { get; init; }
}

/// <summary>Where equipment meets a fibre. That of a line system has no wavelengths of its own.</summary>
internal sealed record Port(string Line, string Link, IReadOnlyList<WavelengthRange> Wavelengths);
