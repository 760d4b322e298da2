using System.Text.Json.Nodes;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports.Gnpy;

/// <summary>
/// Each line system as a chain of its own, with a ROADM and a transceiver at every position, so that light cannot pass
/// where the design converts it. The amplifiers are left to GNPy.
/// </summary>
internal sealed class GnpyTopology(ProblemSpec problem, IReadOnlyList<LineSystem> lines)
{
    /// <summary>Of the stock transceiver. A topology cannot change it.</summary>
    public const double TransmitterSnrDb = 40;

    private readonly Dictionary<string, Node> nodes = problem.Nodes.ToDictionary(node => node.Id);
    private readonly Dictionary<string, Link> links = problem.Links.ToDictionary(link => link.Id);
    private readonly GnpyFibers fibers = new(problem.Limits);

    public void Write(Stream output)
    {
        var lineNumbers = Enumerable.Range(0, lines.Count);
        var elements = lineNumbers.SelectMany(ElementsOf);
        var connections = lineNumbers.SelectMany(ConnectionsOf);
        JsonLists.Write(output, ("elements", elements), ("connections", connections));
    }

    private static JsonObject Connection(string from, string to) => new() { ["from_node"] = from, ["to_node"] = to };

    private static JsonObject SiteElement(string id, string type, Node site)
    {
        var location = new JsonObject { ["city"] = GnpyNames.Label(site.Id) };
        if (site is { Latitude: not null, Longitude: not null })
        {
            location["latitude"] = site.Latitude;
            location["longitude"] = site.Longitude;
        }

        return new JsonObject
        {
            ["uid"] = id,
            ["type"] = type,
            ["metadata"] = new JsonObject { ["location"] = location },
        };
    }

    /// <summary>Both directions of every link, as positions on the line system.</summary>
    private static IEnumerable<(int From, int To)> HopsOf(LineSystem line)
    {
        for (var position = 0; position < line.Links.Count; position++)
        {
            yield return (position, position + 1);
            yield return (position + 1, position);
        }
    }

    private IEnumerable<JsonObject> ElementsOf(int lineNumber)
    {
        var line = lines[lineNumber];
        foreach (var (position, site) in line.Nodes.Index())
        {
            yield return SiteElement(GnpyNames.Transceiver(lineNumber, line, position), "Transceiver", nodes[site]);
            yield return Roadm(GnpyNames.Roadm(lineNumber, line, position), nodes[site]);
        }

        foreach (var part in HopsOf(line).SelectMany(hop => PartsOf(lineNumber, hop.From, hop.To)))
        {
            yield return part;
        }
    }

    private IEnumerable<JsonObject> ConnectionsOf(int lineNumber)
    {
        var line = lines[lineNumber];
        for (var position = 0; position < line.Nodes.Count; position++)
        {
            var transceiver = GnpyNames.Transceiver(lineNumber, line, position);
            var roadm = GnpyNames.Roadm(lineNumber, line, position);
            yield return Connection(transceiver, roadm);
            yield return Connection(roadm, transceiver);
        }

        foreach (var (from, to) in HopsOf(line))
        {
            var previous = GnpyNames.Roadm(lineNumber, line, from);
            foreach (var part in PartsOf(lineNumber, from, to))
            {
                var id = (string)part["uid"]!;
                yield return Connection(previous, id);
                previous = id;
            }

            yield return Connection(previous, GnpyNames.Roadm(lineNumber, line, to));
        }
    }

    private JsonObject Roadm(string id, Node site)
    {
        var roadm = SiteElement(id, "Roadm", site);
        if (problem.Limits.AddDropSnrDb is { } statedDb and < TransmitterSnrDb)
        {
            // The problem's figure includes the transmitter, and GNPy's does not.
            var noise = Decibels.NoiseOf(statedDb) - Decibels.NoiseOf(TransmitterSnrDb);
            roadm["params"] = new JsonObject { ["add_drop_osnr"] = Decibels.SnrOf(noise) };
        }

        return roadm;
    }

    private IEnumerable<JsonObject> PartsOf(int lineNumber, int from, int to)
    {
        var line = lines[lineNumber];
        var link = links[line.Links[Math.Min(from, to)]];
        foreach (var (number, part) in fibers.Along(link, line.Nodes[from]).Index())
        {
            var kind = ((string)part["type"]!).ToLowerInvariant();
            part.Insert(0, "uid", GnpyNames.Part(kind, lineNumber, from, to, number, link));
            yield return part;
        }
    }
}
