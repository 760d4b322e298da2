namespace Lineweave.Reports.Map;

/// <summary>A course between two stations, along which one fibre or several run side by side.</summary>
internal sealed class Corridor(Polyline course, double radius)
{
    /// <summary>Courses that stay within this many station radii of each other would hide each other.</summary>
    private const double SameCourseDistance = 0.6;

    /// <summary>Two courses are compared at the ends of so many equal parts.</summary>
    private const int ComparedParts = 16;

    // The width of one lane and of all together, in station radii.
    private const double MostLaneWidth = 0.75;
    private const double MostBundleWidth = 8;

    /// <summary>Lanes would cross in small bends, so those below this share of their spread are left out.</summary>
    private const double SmoothedShare = 0.15;

    /// <summary>A lone fibre runs straight for this many station radii from a station's centre.</summary>
    private const double LeadLength = 1.5;

    private const double MostLeadShare = 0.45;

    public bool Holds(Polyline other)
    {
        var shares = Enumerable.Range(1, ComparedParts - 1).Select(part => (double)part / ComparedParts);
        return shares.All(t => (course.At(t) - other.At(t)).Length <= SameCourseDistance * radius);
    }

    /// <summary>The fibres fan out from the stations' rims, and keep their distance in between.</summary>
    public IEnumerable<ITrack> Lanes(int count)
    {
        var laneWidth = radius * Math.Min(MostLaneWidth, MostBundleWidth / count);
        var spread = laneWidth * (count - 1);
        var smooth = course.Simplified(SmoothedShare * spread);
        var lead = (LeadLength * radius) + (spread / 2);
        var middle = smooth.Trimmed(Math.Min(MostLeadShare, lead / smooth.Length));
        var sideAtStart = (middle.Start - course.Start).Unit.Across;
        var sideAtEnd = (course.End - middle.End).Unit.Across;
        for (var index = 0; index < count; index++)
        {
            var lane = index - ((count - 1) / 2.0);
            var shiftAtRim = Rim.ShiftOf(lane, count, radius);
            var start = Rim.Exit(course.Start, middle.Start, sideAtStart * shiftAtRim, radius);
            var end = Rim.Exit(course.End, middle.End, sideAtEnd * shiftAtRim, radius);
            yield return new Polyline([start, .. middle.Shifted(lane * laneWidth).Points, end]);
        }
    }
}
