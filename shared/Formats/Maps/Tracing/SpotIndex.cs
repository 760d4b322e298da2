using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Lineweave.Formats.Maps.Tracing;

/// <summary>
/// Finds the spots near a spot or a leg. The tree is flat, so it holds their shadows on the plane that touches the
/// globe at their centre. No two shadows are further apart than their spots, so a search misses nothing anywhere.
/// </summary>
internal sealed class SpotIndex
{
    /// <summary>A map on which everything is near everything else would otherwise take hours.</summary>
    private const long MostCandidates = 50_000_000;

    private readonly STRtree<int> tree = new();
    private readonly IReadOnlyList<Spot> spots;
    private readonly Place file;
    private readonly Spot across;
    private readonly Spot up;
    private long candidates;

    public SpotIndex(IReadOnlyList<Spot> spots, Place file)
    {
        this.spots = spots;
        this.file = file;
        var centre = spots.Aggregate(default(Spot), (sum, spot) => sum.Plus(spot)).Waypoint;
        across = Spot.Of(new Waypoint(centre.Longitude + Geography.MostLatitude, Latitude: 0));
        up = Spot.Of(centre).Cross(across);
        for (var i = 0; i < spots.Count; i++)
        {
            tree.Insert(new Envelope(ShadowOf(spots[i])), i);
        }
    }

    /// <summary>The numbers of the spots within a distance, the nearest first.</summary>
    public List<int> Within(double km, Spot centre)
    {
        var inBox = InBox(centre, centre, km);
        var near = inBox.Select(i => (Number: i, Km: spots[i].KmTo(centre))).Where(found => found.Km <= km);
        return [.. near.OrderBy(found => found.Km).ThenBy(found => found.Number).Select(found => found.Number)];
    }

    /// <summary>The numbers of all the spots within a distance of the leg, and of some that are further.</summary>
    public IList<int> Around(Leg leg, double km) => InBox(leg.From, leg.To, km + leg.StrayKm);

    private IList<int> InBox(Spot corner, Spot opposite, double marginKm)
    {
        var box = new Envelope(ShadowOf(corner), ShadowOf(opposite));
        box.ExpandBy(marginKm / Spot.EarthRadiusKm);
        var found = tree.Query(box);
        candidates += found.Count;
        if (candidates > MostCandidates)
        {
            throw file.TooLarge(
                "Too many of the map's lines and points lie on top of each other. "
                    + "Lower --same-place-km, or leave out what is not the network."
            );
        }

        return found;
    }

    private Coordinate ShadowOf(Spot spot) => new(spot.Dot(across), spot.Dot(up));
}
