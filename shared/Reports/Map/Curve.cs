namespace Lineweave.Reports.Map;

/// <summary>A quadratic curve.</summary>
internal readonly record struct Curve(Point Start, Point Control, Point End)
{
    public Curve Reversed => new(End, Control, Start);

    /// <summary>The straight distance between its ends.</summary>
    public double Chord => (End - Start).Length;

    /// <summary>How much the control point counts at <paramref name="t"/>, which runs from 0 to 1.</summary>
    public static double ControlWeight(double t) => 2 * t * (1 - t);

    public Point At(double t) => (Start * ((1 - t) * (1 - t))) + (Control * ControlWeight(t)) + (End * (t * t));

    /// <summary>As SVG path data.</summary>
    public override string ToString() => $"M{Start}Q{Control} {End}";
}
