namespace Lineweave.Formats.Graphs;

/// <summary>
/// GNPy's elements and connections. Sites are its ROADMs, and a fibre is the walk from one to the next.
/// </summary>
internal sealed class GnpyTopology(JsonItem root, FileContents contents)
{
    private const string Roadm = "Roadm";
    private const string Transceiver = "Transceiver";

    private readonly OrderedDictionary<string, Element> elements = [];
    private readonly HashSet<string> walked = [];
    private readonly GnpySpans spans = new();
    private readonly Findings findings = contents.Findings;

    public void Read()
    {
        ReadElements();
        var roadms = elements.Values.Where(element => element.Type == Roadm).ToList();
        if (roadms.Count == 0)
        {
            throw contents.Place.Malformed("This GNPy topology has no Roadm, so there are no sites to design between.");
        }

        contents.Name = root["network_name"].Text ?? "";
        contents.Sites.AddRange(roadms.Select(SiteOf));

        var connections = root["connections"].Items.Select(ConnectionOf).Distinct().ToList();
        NameSitesByTransceivers(connections);
        ReadFibres(roadms, connections);
        var unit = contents.Overruling.TakeLengthUnit()?.Name ?? "their own units";
        contents.Reading.Add($"sites from the Roadms; lengths from the fibres, in {unit}");
        spans.Note(roadms.Select(roadm => roadm.Item), findings.OnSignal);
    }

    private void ReadElements()
    {
        foreach (var item in root["elements"].Items)
        {
            var element = new Element(item.Required("uid"), item.Required("type"), item);
            if (!elements.TryAdd(element.Uid, element))
            {
                findings.Add(item.Place, "REPEATED_ID", $"The uid {Quote(element.Uid)} is already taken.");
            }
        }
    }

    private static Site SiteOf(Element roadm)
    {
        var location = roadm.Item["metadata"]["location"];
        var longitude = Numeral.Plain(location["longitude"].Text);
        var latitude = Numeral.Plain(location["latitude"].Text);
        return new Site(roadm.Uid, location["city"].Text, Position.Of(longitude, latitude), roadm.Item.Place);
    }

    private Connection ConnectionOf(JsonItem item) => new(KnownUid(item, "from_node"), KnownUid(item, "to_node"));

    private string KnownUid(JsonItem connection, string end)
    {
        var uid = connection.Required(end);
        if (!elements.ContainsKey(uid))
        {
            throw connection.Place.Malformed($"There is no element {Quote(uid)}.");
        }

        return uid;
    }

    /// <summary>Requests run between transceivers, each of which stands for the ROADM that it is joined to.</summary>
    private void NameSitesByTransceivers(List<Connection> connections)
    {
        var reversed = connections.Select(connection => new Connection(connection.To, connection.From));
        foreach (var (from, to) in connections.Concat(reversed))
        {
            if (elements[from].Type == Transceiver && elements[to].Type == Roadm)
            {
                contents.Aliases.TryAdd(from, to);
            }
        }
    }

    private void ReadFibres(List<Element> roadms, List<Connection> connections)
    {
        var next = connections.ToLookup(connection => connection.From, connection => connection.To);
        var deadEnds = 0;
        foreach (var roadm in roadms)
        {
            foreach (var first in next[roadm.Uid].Where(uid => elements[uid].Type != Transceiver))
            {
                if (Walk(roadm, elements[first], next) is { } fibre)
                {
                    contents.Spans.Add(fibre);
                }
                else
                {
                    deadEnds++;
                }
            }
        }

        findings.Note(deadEnds, "fibre", "Dropped {0} with no Roadm at the far end.");
    }

    /// <summary>The fibre to the next ROADM, or null if the way ends before one.</summary>
    private Span? Walk(Element start, Element first, ILookup<string, string> next)
    {
        var element = first;
        var line = new List<(JsonItem Element, double Km)>();
        while (element.Type != Roadm)
        {
            var onward = next[element.Uid].ToList();
            if (element.Type == Transceiver || onward.Count == 0)
            {
                return null;
            }

            var isFirstVisit = walked.Add(element.Uid);
            if (!isFirstVisit || onward.Count > 1)
            {
                throw element.Item.Place.Malformed(
                    $"The fibre forks, merges or loops at {Quote(element.Uid)}; expected one way from Roadm to Roadm."
                );
            }

            var isFibre = element.Type is "Fiber" or "RamanFiber";
            line.Add((element.Item, isFibre ? KmOf(element.Item) : 0));
            element = elements[onward[0]];
        }

        var km = line.Sum(part => part.Km);
        return new Span(null, start.Uid, element.Uid, km, first.Item.Place, IsDirected: true)
        {
            Pieces = spans.Along(line),
        };
    }

    private double KmOf(JsonItem fibre)
    {
        var length = findings.Number(fibre["params"]["length"].Text, fibre.Place, "this fibre's length") ?? 0;
        if (contents.Overruling.TakeLengthUnit() is { } overruled)
        {
            return length * overruled.Km;
        }

        var unit = fibre["params"]["length_units"].Text;
        var kmPerUnit = unit switch
        {
            null or "km" => 1,
            "m" => 0.001,
            _ => throw fibre.Place.Malformed($"The length_units are {Quote(unit)}; expected km or m."),
        };
        return length * kmPerUnit;
    }

    private sealed record Element(string Uid, string Type, JsonItem Item);

    private readonly record struct Connection(string From, string To);
}
