using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Wavelengths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Names the line systems that the joins form, and knows where each link lies in them.</summary>
internal sealed class LineLayout
{
    private readonly List<int[]> paths;
    private readonly (int Line, int Position)[] placeOf;
    private readonly string[][] linksForwards;
    private readonly string[][] linksBackwards;

    public LineLayout(ProblemSpec spec, Instance instance, Joins joins)
    {
        var designed = joins
            .Trails()
            .Select(trail => trail.Path)
            .Where(path => !instance.IsInstalled(End.Link(path[0])));
        paths = [.. instance.Installed, .. designed.OrderByDescending(path => path.Length)];
        linksForwards = [.. paths.Select(path => path.Select(end => spec.Links[End.Link(end)].Id).ToArray())];
        linksBackwards = [.. linksForwards.Select(links => Enumerable.Reverse(links).ToArray())];

        var taken = spec.LineSystems.Select(line => line.Id).ToList();
        var ids = taken.Concat(Enumerable.Range(1, paths.Count).Select(number => $"S{number}").Except(taken));
        LineSystems =
        [
            .. paths
                .Zip(ids, linksForwards)
                .Select(line => new LineSystem(
                    line.Second,
                    [.. instance.Network.NodesOf(line.First).Select(node => spec.Nodes[node].Id)],
                    line.Third
                )),
        ];

        placeOf = new (int, int)[instance.Network.LinkCount];
        foreach (var (line, path) in paths.Index())
        {
            foreach (var (position, end) in path.Index())
            {
                placeOf[End.Link(end)] = (line, position);
            }
        }
    }

    public IReadOnlyList<LineSystem> LineSystems { get; }

    /// <summary>The stretch of a section that is boarded at an end and runs for so many links.</summary>
    public Stretch StretchFrom(int boarded, int links)
    {
        var (line, position) = placeOf[End.Link(boarded)];
        return paths[line][position] == boarded
            ? new Stretch(line, position, position + links, Backwards: false)
            : new Stretch(line, position + 1 - links, position + 1, Backwards: true);
    }

    /// <summary>The section's links are a view of its line's, so a design's size does not grow with the length of its routes.</summary>
    public Section SectionOn(Stretch stretch, WavelengthRange[] wavelengths)
    {
        var (line, count) = (LineSystems[stretch.Line], stretch.To - stretch.From);
        var (low, high) = (line.Nodes[stretch.From], line.Nodes[stretch.To]);
        return stretch.Backwards
            ? new Section(
                line.Id,
                high,
                low,
                new ArraySegment<string>(linksBackwards[stretch.Line], line.Links.Count - stretch.To, count),
                wavelengths
            )
            : new Section(
                line.Id,
                low,
                high,
                new ArraySegment<string>(linksForwards[stretch.Line], stretch.From, count),
                wavelengths
            );
    }
}
