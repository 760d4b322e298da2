namespace Lineweave.Reports.Map;

/// <summary>A quadratic curve.</summary>
internal sealed record Curve(Point Start, Point Control, Point End) : ITrack
{
    public Point AfterStart => Control;

    public Point BeforeEnd => Control;

    /// <summary>The straight distance between its ends.</summary>
    public double Length => (End - Start).Length;

    public ITrack Reversed => new Curve(End, Control, Start);

    public string Path => $"M{Start}Q{Control} {End}";

    /// <summary>How much the control point counts at <paramref name="t"/>, which runs from 0 to 1.</summary>
    public static double ControlWeight(double t) => 2 * t * (1 - t);

    public Point At(double t) => (Start * ((1 - t) * (1 - t))) + (Control * ControlWeight(t)) + (End * (t * t));
}
