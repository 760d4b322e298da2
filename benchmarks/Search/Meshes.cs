using System.CommandLine;
using Google.Protobuf;
using Lineweave.Core;
using Lineweave.Mapping;

namespace Lineweave.Benchmarks.Search;

/// <summary>Made-up backbones of any size: a jittered grid with three links to two nodes, and a reach of 1,500 km.</summary>
internal static class Meshes
{
    private const double SpacingKm = 120;

    public static Command Command()
    {
        var (nodes, demands, file) = (
            new Argument<int>("NODES"),
            new Argument<int>("DEMANDS"),
            new Argument<string>("FILE")
        );
        var command = new Command("mesh", "Write a made-up problem of any size.") { nodes, demands, file };
        command.SetAction(parsed =>
            File.WriteAllText(
                parsed.GetRequiredValue(file),
                JsonFormatter.Default.Format(Of(parsed.GetValue(nodes), parsed.GetValue(demands)).ToMessage())
            )
        );
        return command;
    }

    public static ProblemSpec Of(int nodeCount, int demandCount)
    {
        var (random, side) = (new Random(1), (int)Math.Ceiling(Math.Sqrt(nodeCount)));
        var places = Enumerable
            .Range(0, nodeCount)
            .Select(i =>
                (
                    X: SpacingKm * ((i % side) + (0.7 * random.NextDouble())),
                    Y: SpacingKm * ((i / side) + (0.7 * random.NextDouble()))
                )
            )
            .ToArray();
        var links = new List<Link>();
        for (var node = 1; node < nodeCount; node++)
        {
            // One link to an earlier node keeps the mesh connected, and half the nodes get both.
            int[] earlier = [.. new[] { node % side > 0 ? node - 1 : -1, node - side }.Where(other => other >= 0)];
            random.Shuffle(earlier);
            foreach (var other in earlier.Take(random.Next(1, 3)))
            {
                var km = double.Hypot(places[node].X - places[other].X, places[node].Y - places[other].Y);
                links.Add(new Link($"L{links.Count}", $"N{other}", $"N{node}", Math.Round(km, 1)));
            }
        }

        return new ProblemSpec
        {
            Name = $"mesh{nodeCount}",
            Nodes = [.. places.Select((place, i) => new Node($"N{i}") { X = place.X, Y = place.Y })],
            Links = links,
            Demands =
            [
                .. Enumerable
                    .Range(0, demandCount)
                    .Select(i => (Id: $"D{i}", From: random.Next(nodeCount)))
                    .Select(demand => new Demand(
                        demand.Id,
                        $"N{demand.From}",
                        $"N{(demand.From + random.Next(1, nodeCount)) % nodeCount}",
                        random.Next(1, 4)
                    )),
            ],
            Limits = new Limits(ReachKm: 1500),
        };
    }
}
