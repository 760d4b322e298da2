namespace Lineweave.Formats.Graphs;

/// <summary>GNPy's elements and connections. Sites are its ROADMs, and a fibre is the walk from one to the next.</summary>
internal sealed class GnpyTopology(JsonItem root, FileContents contents)
{
    private const string Roadm = "Roadm";
    private const string Transceiver = "Transceiver";

    private readonly OrderedDictionary<string, (string Type, JsonItem Item)> elements = [];
    private readonly HashSet<string> walked = [];
    private readonly Findings findings = contents.Findings;

    public void Read()
    {
        foreach (
            var item in root["elements"]
                .Items.Where(item => !elements.TryAdd(item.Required("uid"), (item.Required("type"), item)))
        )
        {
            findings.Add(item.Place, "REPEATED_ID", $"The uid {Quote(item.Required("uid"))} is already taken.");
        }

        var roadms = elements
            .Where(element => element.Value.Type == Roadm)
            .Select(element => (Uid: element.Key, element.Value.Item, At: element.Value.Item["metadata"]["location"]))
            .ToList();
        if (roadms.Count == 0)
        {
            throw contents.Place.Malformed("This GNPy topology has no Roadm, so there are no sites to design between.");
        }

        contents.Name = root["network_name"].Text ?? "";
        contents.Sites.AddRange(
            roadms.Select(roadm => new Site(
                roadm.Uid,
                roadm.At["city"].Text,
                Position.Of(Numeral.Plain(roadm.At["longitude"].Text), Numeral.Plain(roadm.At["latitude"].Text)),
                roadm.Item.Place
            ))
        );

        var connections = root["connections"]
            .Items.Select(item => (From: Known(item, "from_node"), To: Known(item, "to_node")))
            .Distinct()
            .ToList();
        foreach (
            var (from, to) in connections
                .Concat(connections.Select(both => (both.To, both.From)))
                .Where(both => (elements[both.Item1].Type, elements[both.Item2].Type) == (Transceiver, Roadm))
        )
        {
            contents.Aliases.TryAdd(from, to);
        }

        var next = connections.ToLookup(connection => connection.From, connection => connection.To);
        var walks = roadms
            .SelectMany(roadm =>
                next[roadm.Uid]
                    .Where(first => elements[first].Type != Transceiver)
                    .Select(first => Walk(roadm.Uid, first, next))
            )
            .ToList();
        contents.Spans.AddRange(walks.OfType<Span>());
        findings.Note(walks.Count(walk => walk is null), "fibre", "Dropped {0} with no Roadm at the far end.");
    }

    private string Known(JsonItem connection, string end) =>
        connection.Required(end) is var uid && elements.ContainsKey(uid)
            ? uid
            : throw connection.Place.Malformed($"There is no element {Quote(uid)}.");

    private Span? Walk(string start, string first, ILookup<string, string> next)
    {
        var (uid, km) = (first, 0.0);
        for (; elements[uid] is (not Roadm and var type, var item); uid = next[uid].First())
        {
            if (type == Transceiver || !next.Contains(uid))
            {
                return null;
            }

            if (!walked.Add(uid) || next[uid].Count() > 1)
            {
                throw item.Place.Malformed(
                    $"The fibre forks, merges or loops at {Quote(uid)}; expected one way from Roadm to Roadm."
                );
            }

            km += type is "Fiber" or "RamanFiber" ? KmOf(item) : 0;
        }

        return new Span(null, start, uid, km, elements[first].Item.Place, IsDirected: true);
    }

    private double KmOf(JsonItem fibre) =>
        (findings.Number(fibre["params"]["length"].Text, fibre.Place, "this fibre's length") ?? 0)
        * fibre["params"]["length_units"].Text switch
        {
            null or "km" => 1,
            "m" => 0.001,
            var other => throw fibre.Place.Malformed($"The length_units are {Quote(other)}; expected km or m."),
        };
}
