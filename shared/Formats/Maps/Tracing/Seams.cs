using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Maps.Tracing;

/// <summary>Makes one stretch of the pieces of a cable, where two of them meet at no site and no fork.</summary>
internal static class Seams
{
    public static List<Stretch> Close(List<Stretch> stretches, IReadOnlyList<Stop> stops, Findings findings)
    {
        var stretchesAt = stretches
            .SelectMany(stretch => new[] { (Stop: stretch.From, stretch), (Stop: stretch.To, stretch) })
            .ToLookup(end => end.Stop, end => end.stretch);
        var hasSites = stops.Any(stop => stop.Site is not null);
        var junctions = stretchesAt.Where(meeting => stops[meeting.Key].Site is null).ToList();
        var stopCount = junctions.Count + stops.Count(stop => stop.Site is not null);
        var seams = junctions
            .Where(meeting => meeting.Count() == 2)
            .Where(meeting => stopCount > SizeLimits.Nodes || IsSeam(meeting, stops[meeting.Key], hasSites))
            .Select(meeting => meeting.Key)
            .ToHashSet();

        var closed = new List<Stretch>();
        var walked = new HashSet<Stretch>(ReferenceEqualityComparer.Instance);
        foreach (var first in stretches)
        {
            if (walked.Contains(first) || (seams.Contains(first.From) && seams.Contains(first.To)))
            {
                continue;
            }

            var pieces = Follow(first, seams, stretchesAt, walked);

            // A ring that returns to its only stop would become a link to nowhere.
            var isRing = pieces[0].From == pieces[^1].To;
            closed.AddRange(isRing || pieces.Count == 1 ? pieces : [Joined(pieces)]);
        }

        // No walk enters a ring of nothing but seams.
        closed.AddRange(stretches.Where(stretch => !walked.Contains(stretch)));
        findings.Note(stretches.Count - closed.Count, "place", "Joined the pieces of a cable at {0} with no site.");
        return closed;
    }

    /// <summary>Without sites the ends are all there is, so only a cut at the antimeridian is closed.</summary>
    private static bool IsSeam(IEnumerable<Stretch> meeting, Stop stop, bool hasSites)
    {
        var one = meeting.First().Label;
        var other = meeting.Last().Label;
        if (!hasSites)
        {
            return one == other && Math.Abs(stop.Point.Longitude) == Geography.MostLongitude;
        }

        return one == other || (one.Name is not null && one.Name == other.Name);
    }

    /// <summary>The pieces up to the next stop that stays, each turned to lead on from the last.</summary>
    private static List<Stretch> Follow(
        Stretch first,
        HashSet<int> seams,
        ILookup<int, Stretch> stretchesAt,
        HashSet<Stretch> walked
    )
    {
        walked.Add(first);
        List<Stretch> pieces = [seams.Contains(first.From) ? first.Reversed() : first];
        while (seams.Contains(pieces[^1].To))
        {
            var seam = pieces[^1].To;
            var next = stretchesAt[seam].First(stretch => !walked.Contains(stretch));
            walked.Add(next);
            pieces.Add(next.From == seam ? next : next.Reversed());
        }

        return pieces;
    }

    private static Stretch Joined(List<Stretch> pieces) =>
        pieces[0] with
        {
            To = pieces[^1].To,
            Km = pieces.Sum(piece => piece.Km),
            Points = [.. pieces.SelectMany(piece => piece.Points)],
        };
}
