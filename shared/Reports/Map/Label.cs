namespace Lineweave.Reports.Map;

/// <summary>A site's name, or with <paramref name="Line"/> a line system's badge.</summary>
/// <param name="Text">Cut short if it is long.</param>
/// <param name="Anchor">A place on the map.</param>
/// <param name="Offset">From there to the middle of the text, in pixels that do not zoom.</param>
/// <param name="Line">The line system's number.</param>
internal sealed record Label(string Text, Point Anchor, Point Offset, int? Line)
{
    public const double FontSize = 12;

    /// <summary>The gap at each end of a name, in pixels.</summary>
    public const double NamePadding = 1;

    private const int LongestText = 24;

    /// <summary>From a station's centre to its name's anchor, in station radii.</summary>
    private const double NameDistance = 1.25;

    /// <summary>From the anchor to the middle of a name that is above or below it, in font sizes.</summary>
    private const double NameRise = 0.6;

    // Half the height of a label's box, in font sizes.
    private const double NameHalfHeight = 0.58;
    private const double BadgeHalfHeight = 0.62;

    /// <summary>A badge's text is this much smaller than a name's.</summary>
    private const double BadgeTextScale = 0.8;

    /// <summary>Room for each round end of a badge, in pixels.</summary>
    private const double BadgePadding = 5;

    // The widths of letters in font sizes, generous for the usual sans-serif fonts.
    private const double IdeographWidth = 1.05;
    private const double WideLetterWidth = 0.92;
    private const double NarrowLetterWidth = 0.36;
    private const double SmallLetterWidth = 0.6;
    private const double OtherLetterWidth = 0.68;
    private const char FirstIdeograph = '\u2E80';

    /// <summary>It shows from a zoom of 2 to this power.</summary>
    public int Level { get; init; }

    public bool IsBadge => Line is not null;

    /// <summary>A name beside a station, in the direction of <paramref name="side"/>.</summary>
    public static Label Name(string name, Point station, Point side, double radius)
    {
        var text = Shortened(name);
        var anchor = station + (side.Unit * (NameDistance * radius));
        var offset = new Point(side.X * HalfWidthOfName(text), side.Y * FontSize * NameRise);
        return new Label(text, anchor, offset, Line: null);
    }

    public static Label Badge(string name, Point centre, int line) =>
        new(Shortened(name), centre, Offset: default, line);

    /// <summary>The room that it takes on a map enlarged by <paramref name="zoom"/>.</summary>
    public Box BoxAt(double zoom)
    {
        if (IsBadge)
        {
            var halfWidth = (WidthOf(Text) * BadgeTextScale / 2) + BadgePadding;
            return Box.Around(Anchor * zoom, halfWidth, FontSize * BadgeHalfHeight);
        }

        return Box.Around((Anchor * zoom) + Offset, HalfWidthOfName(Text), FontSize * NameHalfHeight);
    }

    private static double HalfWidthOfName(string text) => (WidthOf(text) / 2) + NamePadding;

    private static double WidthOf(string text) => FontSize * text.Sum(WidthOfLetter);

    private static double WidthOfLetter(char letter) =>
        letter switch
        {
            >= FirstIdeograph => IdeographWidth,
            'm' or 'w' or 'M' or 'W' => WideLetterWidth,
            'i' or 'l' or 'j' or 't' or 'f' or 'r' or 'I' or ' ' or '.' => NarrowLetterWidth,
            >= 'a' and <= 'z' => SmallLetterWidth,
            _ => OtherLetterWidth,
        };

    private static string Shortened(string name)
    {
        var text = PlainText.Of(name);
        if (text.EnumerateRunes().Count() <= LongestText)
        {
            return text;
        }

        var start = string.Concat(text.EnumerateRunes().Take(LongestText - 1));
        return $"{start}…";
    }
}
