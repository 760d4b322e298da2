namespace Lineweave.Core;

/// <summary>One path of a demand, from its source to its target, cut at every conversion.</summary>
public sealed record Route(string Demand, long Units, IReadOnlyList<Section> Sections)
{
    /// <summary>The length of the path.</summary>
    public double LengthKm { get; init; }

    /// <summary>How much longer the path is than the demand's shortest one.</summary>
    public double DetourKm { get; init; }

    /// <summary>The second path of protected units. <see cref="Sections"/> is then the working path.</summary>
    public Backup? Backup { get; init; }

    /// <summary>In a design: it is one of the problem's <see cref="ProblemSpec.LiveRoutes"/>.</summary>
    public bool Live { get; init; }
}

/// <summary>A path that carries a copy of a route's units, from source to target, on wavelengths of its own.</summary>
public sealed record Backup(IReadOnlyList<Section> Sections)
{
    /// <summary>The length of the path.</summary>
    public double LengthKm { get; init; }
}

/// <summary>A stretch that a signal travels as light, with one wavelength for each unit of its route.</summary>
public sealed record Section(
    string LineSystem,
    string Source,
    string Target,
    IReadOnlyList<string> Links,
    IReadOnlyList<WavelengthRange> Wavelengths
)
{
    /// <summary>Its generalised signal-to-noise ratio, in 0.1 nm. Set under <see cref="Limits.MinGsnrDb"/>.</summary>
    public double? GsnrDb { get; init; }

    /// <summary>How far that lies above the limit. The system margin is a part of it.</summary>
    public double? MarginDb { get; init; }
}

/// <summary>Consecutive wavelength numbers. Numbers start at 1.</summary>
public readonly record struct WavelengthRange(long First, long Count);
