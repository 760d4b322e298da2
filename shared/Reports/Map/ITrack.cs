namespace Lineweave.Reports.Map;

/// <summary>A fibre as it is drawn, from the rim of one station to that of the next.</summary>
internal interface ITrack
{
    Point Start { get; }

    Point End { get; }

    /// <summary>A point towards which it leaves its start.</summary>
    Point AfterStart { get; }

    /// <summary>A point from which it comes to its end.</summary>
    Point BeforeEnd { get; }

    /// <summary>Near enough to space labels by.</summary>
    double Length { get; }

    ITrack Reversed { get; }

    /// <summary>As SVG path data.</summary>
    string Path { get; }

    /// <summary>The point at <paramref name="t"/>, which runs from 0 at the start to 1 at the end.</summary>
    Point At(double t);
}
