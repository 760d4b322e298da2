using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Names the line systems that the joins form, and knows where each link lies in them.</summary>
internal sealed class LineLayout
{
    private readonly List<LaidLine> lines = [];
    private readonly Place[] placeOf;

    /// <summary>Many sections ride the same stretch, and differ only in their wavelengths.</summary>
    private readonly Dictionary<Stretch, Section> sectionsOn = [];

    public LineLayout(ProblemSpec spec, Instance instance, Solution solution)
    {
        var joins = solution.Joins;

        // Only a design with flows of its own can leave a fibre dark, so no others are traced.
        var load = Flow.LoadOf(solution.Flows ?? [], instance.Network);
        var trails = joins.Trails().Select(trail => trail.Path);
        var designed = trails.Where(path => IsDesigned(End.Link(path[0])));
        List<int[]> paths = [.. instance.Installed, .. designed.OrderByDescending(path => path.Length)];

        var installedIds = spec.LineSystems.Select(line => line.Id).ToList();
        var freeIds = Enumerable.Range(1, paths.Count).Select(number => $"S{number}").Except(installedIds);

        placeOf = new Place[instance.Network.LinkCount];
        foreach (var (path, id) in paths.Zip(installedIds.Concat(freeIds)))
        {
            foreach (var (position, end) in path.Index())
            {
                placeOf[End.Link(end)] = new Place(lines.Count, position);
            }

            string[] nodes = [.. instance.Network.NodesOf(path).Select(node => spec.Nodes[node].Id)];
            string[] links = [.. path.Select(end => spec.Links[instance.Network.DuctOf(End.Link(end))].Id)];
            lines.Add(new LaidLine(path, new LineSystem(id, nodes, links), links, [.. Enumerable.Reverse(links)]));
        }

        LineSystems = [.. lines.Select(line => line.System)];

        bool IsDesigned(int fibre) => !instance.IsInstalled(fibre) && Lighting.IsLit(instance, joins, load, fibre);
    }

    public IReadOnlyList<LineSystem> LineSystems { get; }

    /// <summary>The stretch of a section that is boarded at an end and runs for so many links.</summary>
    public Stretch StretchFrom(int boarded, int links)
    {
        var place = placeOf[End.Link(boarded)];
        var isForwards = lines[place.Line].Path[place.Position] == boarded;
        var from = isForwards ? place.Position : place.Position + 1 - links;
        return new Stretch(place.Line, from, from + links, Backwards: !isForwards);
    }

    public Section SectionOn(Stretch stretch, WavelengthRange[] wavelengths)
    {
        if (sectionsOn.TryGetValue(stretch, out var known))
        {
            return known with { Wavelengths = wavelengths };
        }

        var section = NewSectionOn(stretch, wavelengths);
        sectionsOn[stretch] = section;
        return section;
    }

    /// <summary>The section's links are a view of its line's, so long routes do not make a design larger.</summary>
    private Section NewSectionOn(Stretch stretch, WavelengthRange[] wavelengths)
    {
        var line = lines[stretch.Line];
        var count = stretch.To - stretch.From;
        var low = line.System.Nodes[stretch.From];
        var high = line.System.Nodes[stretch.To];
        if (stretch.Backwards)
        {
            var backwards = new ArraySegment<string>(line.LinksBackwards, line.Path.Length - stretch.To, count);
            return new Section(line.System.Id, high, low, backwards, wavelengths);
        }

        var forwards = new ArraySegment<string>(line.LinksForwards, stretch.From, count);
        return new Section(line.System.Id, low, high, forwards, wavelengths);
    }

    private readonly record struct Place(int Line, int Position);

    private sealed record LaidLine(int[] Path, LineSystem System, string[] LinksForwards, string[] LinksBackwards);
}
