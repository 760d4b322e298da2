namespace Lineweave.Reports.Map;

/// <summary>Where fibres leave a station, side by side.</summary>
internal static class Rim
{
    // The width of one lane and of all together, in station radii.
    private const double MostLaneWidth = 0.75;
    private const double MostBundleWidth = 1.8;

    /// <summary>How far to one side a lane leaves. Lanes are counted from the middle of their bundle.</summary>
    public static double ShiftOf(double lane, int count, double radius) =>
        lane * radius * Math.Min(MostLaneWidth, MostBundleWidth / count);

    public static Point Exit(Point centre, Point towards, Point shift, double radius)
    {
        var straightOut = (towards - centre).Unit * radius;
        var direction = (straightOut + shift).Unit;
        return centre + (direction * radius);
    }
}
