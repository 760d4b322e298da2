using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Reading;

/// <summary>Holds the sites' positions against each other and against the stated lengths. It changes nothing.</summary>
internal static class PositionChecks
{
    // A position may be that of the site's town, so a length may fall short of the great circle by this much.
    private const double ShortByShare = 0.1;
    private const double ShortByKm = 5;

    /// <summary>Lengths that are typically so many times the great circle are in a smaller unit.</summary>
    private const double WrongUnitFactor = 100;

    /// <summary>A site is astray if it lies this many times further out than the typical one.</summary>
    private const double AstrayFactor = 5;

    private const double LeastAstrayKm = 300;

    /// <summary>Fewer sites have no typical one.</summary>
    private const int LeastSites = 3;

    private const int MostNamedSites = 5;

    /// <param name="links">With the lengths that the file states.</param>
    /// <param name="placed">The position of each site that has one on the globe.</param>
    public static void Note(IReadOnlyList<Link> links, Dictionary<string, Position> placed, Findings findings)
    {
        if (placed.Count >= LeastSites)
        {
            NoteSwapped(placed, findings);
        }

        var measured = links
            .Where(link => link.LengthKm > 0 && placed.ContainsKey(link.Source) && placed.ContainsKey(link.Target))
            .ToList();
        var tooShort = measured.FindAll(link => IsTooShort(link, DirectKm(link)));
        if (tooShort is [var first, ..])
        {
            var fitsSwapped = !measured.Exists(link =>
                IsTooShort(link, Geography.GreatCircleKm(Swapped(placed[link.Source]), Swapped(placed[link.Target])))
            );
            var mayBeMiles =
                tooShort.Count * 2 > measured.Count
                && !measured.Exists(link => IsTooShort(link, DirectKm(link) / Units.Miles.Km));
            var cause = fitsSwapped ? "Latitude and longitude look swapped." : "Check the positions.";
            findings.Note(
                tooShort.Count,
                "link",
                $"The positions contradict the stated length of {{0}}: {Quote(first.Id)} is {first.LengthKm:0.###} km "
                    + $"long, but its sites are {DirectKm(first):0} km apart. The stated lengths count. "
                    + $"{cause}{(mayBeMiles ? " If the lengths are miles, give --unit length=mi." : "")}"
            );
        }

        var tooLong = measured.FindAll(link => link.LengthKm > WrongUnitFactor * Math.Max(1, DirectKm(link)));
        if (tooLong.Count * 2 > measured.Count)
        {
            findings.Note(
                tooLong.Count,
                "link",
                $"The stated length of {{0}} is over {WrongUnitFactor} times the distance between its sites. "
                    + "If the lengths are metres, give --unit length=m."
            );
        }

        double DirectKm(Link link) => Geography.GreatCircleKm(placed[link.Source], placed[link.Target]);
    }

    private static bool IsTooShort(Link link, double directKm) =>
        link.LengthKm < (directKm * (1 - ShortByShare)) - ShortByKm;

    private static Position Swapped(Position at) => new(at.Y, at.X);

    /// <summary>A site that lies far from the others, and among them once its two figures change places.</summary>
    private static void NoteSwapped(Dictionary<string, Position> placed, Findings findings)
    {
        var middle = new Position(
            Medians.Of(placed.Values.Select(at => at.X)),
            Medians.Of(placed.Values.Select(at => at.Y))
        );
        var typicalKm = Medians.Of(placed.Values.Select(at => Geography.GreatCircleKm(at, middle)));
        var astrayKm = Math.Max(LeastAstrayKm, AstrayFactor * typicalKm);
        var swapped = placed.Keys.Where(id => LooksSwapped(placed[id])).ToList();
        var names = Some(swapped, Quote, MostNamedSites);
        findings.Note(
            swapped.Count,
            "site",
            $"Latitude and longitude look swapped for {{0}}, far from the others: {names}."
        );

        bool LooksSwapped(Position at)
        {
            var km = Geography.GreatCircleKm(at, middle);
            var swappedKm = Geography.GreatCircleKm(Swapped(at), middle);
            var canBeSwapped = Math.Abs(at.X) <= Geography.MostLatitude;
            return canBeSwapped && km > astrayKm && swappedKm < Math.Min(astrayKm, km / AstrayFactor);
        }
    }
}
