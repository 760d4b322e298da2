using System.CommandLine;
using Google.Protobuf;
using Lineweave.Core;
using Lineweave.Mapping;

namespace Lineweave.Benchmarks.Search;

/// <summary>
/// Made-up backbones of any size: a jittered grid with three links to two nodes, and a reach of 1,500 km.
/// </summary>
internal static class Meshes
{
    private const double SpacingKm = 120;
    private const double ReachKm = 1500;
    private const int MostUnits = 3;

    /// <summary>How far a node may lie from its grid point along each axis, as a share of the spacing.</summary>
    private const double Jitter = 0.7;

    public static Command Command()
    {
        var nodes = new Argument<int>("NODES");
        var demands = new Argument<int>("DEMANDS");
        var file = new Argument<string>("FILE");
        var command = new Command("mesh", "Write a made-up problem of any size.") { nodes, demands, file };
        command.SetAction(parsed =>
        {
            var mesh = Of(parsed.GetValue(nodes), parsed.GetValue(demands));
            File.WriteAllText(parsed.GetRequiredValue(file), JsonFormatter.Default.Format(mesh.ToMessage()));
        });
        return command;
    }

    public static ProblemSpec Of(int nodeCount, int demandCount)
    {
        var random = new Random(1);
        var side = (int)Math.Ceiling(Math.Sqrt(nodeCount));
        var places = DrawPlaces(nodeCount, side, random);
        var links = DrawLinks(places, side, random);
        var demands = DrawDemands(nodeCount, demandCount, random);
        return new ProblemSpec
        {
            Name = $"mesh{nodeCount}",
            Nodes = [.. places.Select((place, i) => new Node($"N{i}") { X = place.X, Y = place.Y })],
            Links = links,
            Demands = demands,
            Limits = new Limits(ReachKm: ReachKm),
        };
    }

    private static List<Place> DrawPlaces(int count, int side, Random random)
    {
        var places = new List<Place>();
        for (var node = 0; node < count; node++)
        {
            var column = node % side;
            var row = node / side;
            var x = SpacingKm * (column + (Jitter * random.NextDouble()));
            var y = SpacingKm * (row + (Jitter * random.NextDouble()));
            places.Add(new Place(x, y));
        }

        return places;
    }

    private static List<Link> DrawLinks(List<Place> places, int side, Random random)
    {
        var links = new List<Link>();
        for (var node = 1; node < places.Count; node++)
        {
            // One link to an earlier node keeps the mesh connected, and half the nodes get both.
            int[] earlier = [.. EarlierNeighbours(node, side)];
            random.Shuffle(earlier);
            var linkCount = random.Next(1, 3);
            foreach (var other in earlier.Take(linkCount))
            {
                var km = double.Hypot(places[node].X - places[other].X, places[node].Y - places[other].Y);
                links.Add(new Link($"L{links.Count}", $"N{other}", $"N{node}", Math.Round(km, 1)));
            }
        }

        return links;
    }

    private static IEnumerable<int> EarlierNeighbours(int node, int side)
    {
        if (node % side > 0)
        {
            yield return node - 1;
        }

        if (node >= side)
        {
            yield return node - side;
        }
    }

    private static List<Demand> DrawDemands(int nodeCount, int demandCount, Random random)
    {
        var demands = new List<Demand>();
        for (var i = 0; i < demandCount; i++)
        {
            var source = random.Next(nodeCount);
            var target = (source + random.Next(1, nodeCount)) % nodeCount;
            var units = random.Next(1, MostUnits + 1);
            demands.Add(new Demand($"D{i}", $"N{source}", $"N{target}", units));
        }

        return demands;
    }

    private readonly record struct Place(double X, double Y);
}
