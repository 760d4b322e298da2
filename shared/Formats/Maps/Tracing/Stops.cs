namespace Lineweave.Formats.Maps.Tracing;

/// <summary>Where links may end: at a site, or at a junction if there is none.</summary>
internal sealed record Stop(Waypoint Point, Site? Site);

/// <summary>A point of the map or the end of a line, and the number of the stop that it belongs to.</summary>
internal readonly record struct Mark(Spot Spot, int Stop, bool IsEnd);

/// <summary>Gathers a map's points and the ends of its lines into stops.</summary>
internal sealed class Stops
{
    private readonly double reachKm;
    private readonly Place file;
    private readonly List<Stop> all = [];
    private readonly List<Mark> marks = [];
    private readonly List<(Site Site, Site Into)> merged = [];
    private readonly Dictionary<Waypoint, int> stopOfEnd = [];

    /// <param name="sites">Each has a position.</param>
    /// <param name="mergesSites">Whether sites at the same place are one.</param>
    public Stops(IReadOnlyList<Site> sites, IReadOnlyList<Cable> cables, bool mergesSites, double reachKm, Place file)
    {
        this.reachKm = reachKm;
        this.file = file;
        AddSites(sites, mergesSites);
        AddEnds(cables);
    }

    public IReadOnlyList<Stop> All => all;

    public IReadOnlyList<Mark> Marks => marks;

    public IReadOnlyList<(Site Site, Site Into)> Merged => merged;

    public int AtEnd(Waypoint end) => stopOfEnd[end];

    private void AddSites(IReadOnlyList<Site> sites, bool mergesSites)
    {
        var points = sites.Select(site => Degrees.PointOf(site.Position)!.Value).ToList();
        var spots = points.ConvertAll(Spot.Of);
        var leaders = mergesSites ? Leaders(spots) : [.. Enumerable.Range(0, sites.Count)];
        for (var i = 0; i < sites.Count; i++)
        {
            if (leaders[i] == i)
            {
                marks.Add(new Mark(spots[i], all.Count, IsEnd: false));
                all.Add(new Stop(points[i], sites[i]));
            }
            else
            {
                marks.Add(new Mark(spots[i], marks[leaders[i]].Stop, IsEnd: false));
                merged.Add((sites[i], sites[leaders[i]]));
            }
        }
    }

    private void AddEnds(IReadOnlyList<Cable> cables)
    {
        var sites = new SpotIndex(marks.ConvertAll(mark => mark.Spot), file);
        var loose = new List<Waypoint>();
        foreach (var end in cables.SelectMany(cable => new[] { cable.Start, cable.End }).Distinct())
        {
            if (sites.Within(reachKm, Spot.Of(end)) is [var nearest, ..])
            {
                AddEnd(end, marks[nearest].Stop);
            }
            else
            {
                loose.Add(end);
            }
        }

        var leaders = Leaders(loose.ConvertAll(Spot.Of));
        for (var i = 0; i < loose.Count; i++)
        {
            if (leaders[i] == i)
            {
                AddEnd(loose[i], all.Count);
                all.Add(new Stop(loose[i], Site: null));
            }
            else
            {
                AddEnd(loose[i], stopOfEnd[loose[leaders[i]]]);
            }
        }
    }

    private void AddEnd(Waypoint end, int stop)
    {
        stopOfEnd[end] = stop;
        marks.Add(new Mark(Spot.Of(end), stop, IsEnd: true));
    }

    /// <summary>
    /// For each spot, the first one of its group. Only that one gathers others, so a row of close spots does not melt
    /// into one place.
    /// </summary>
    private int[] Leaders(List<Spot> spots)
    {
        var index = new SpotIndex(spots, file);
        var leaders = new int?[spots.Count];
        for (var i = 0; i < spots.Count; i++)
        {
            if (leaders[i] is not null)
            {
                continue;
            }

            foreach (var near in index.Within(reachKm, spots[i]))
            {
                leaders[near] ??= i;
            }
        }

        return Array.ConvertAll(leaders, leader => leader!.Value);
    }
}
