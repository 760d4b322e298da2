using System.Text.Json.Nodes;

namespace Lineweave.Reports.Gnpy;

/// <summary>A request for each section, held to its ROADMs and its wavelengths.</summary>
internal sealed class GnpyRequests
{
    /// <summary>What the mode below needs, with GNPy's stock margin of 2 dB.</summary>
    public const double LeastFeasibleDb = 14;

    // The stock transceiver mode of 32 GBd, for which the signal model is made.
    private const string Transceiver = "Voyager";
    private const string Mode = "mode 1";
    private const double SpacingHz = 50e9;
    private const double BitsPerSecond = 100e9;

    private readonly Design design;
    private readonly GnpyBand band;
    private readonly Dictionary<(string Line, string Link), LinkPlace> places = [];

    public GnpyRequests(Design design, GnpyBand band)
    {
        this.design = design;
        this.band = band;
        foreach (var (lineNumber, line) in design.LineSystems.Index())
        {
            foreach (var (position, link) in line.Links.Index())
            {
                places[(line.Id, link)] = new LinkPlace(lineNumber, position);
            }
        }
    }

    public void Write(Stream output) => JsonLists.Write(output, ("path-request", Requests()));

    private static JsonObject StrictHop(string roadm, int index) =>
        new()
        {
            ["index"] = index,
            ["explicit-route-usage"] = "route-include-ero",
            ["num-unnum-hop"] = new JsonObject
            {
                ["node-id"] = roadm,
                ["link-tp-id"] = roadm,
                ["hop-type"] = "STRICT",
            },
        };

    private IEnumerable<JsonObject> Requests() =>
        from route in design.Routes.Index()
        from path in RoutePath.AllOf(route.Item)
        from section in path.Sections.Index()
        where GnpyBand.WavelengthsInside(section.Item).Any()
        select Request(GnpyNames.Request(route.Index, path, section.Index), section.Item);

    private JsonObject Request(string id, Section section)
    {
        var first = places[(section.LineSystem, section.Links[0])];
        var line = design.LineSystems[first.Line];
        var runsForwards = line.Nodes[first.Position] == section.Source;
        var start = runsForwards ? first.Position : first.Position + 1;
        var step = runsForwards ? 1 : -1;
        var positions = Enumerable.Range(0, section.Links.Count + 1).Select(hop => start + (hop * step)).ToList();

        var source = GnpyNames.Transceiver(first.Line, line, positions[0]);
        var destination = GnpyNames.Transceiver(first.Line, line, positions[^1]);
        var hops = positions.Select(position => GnpyNames.Roadm(first.Line, line, position)).Select(StrictHop);
        return new JsonObject
        {
            ["request-id"] = id,
            ["source"] = source,
            ["destination"] = destination,
            ["src-tp-id"] = source,
            ["dst-tp-id"] = destination,
            ["bidirectional"] = true,
            ["path-constraints"] = new JsonObject { ["te-bandwidth"] = Bandwidth(section) },
            ["explicit-route-objects"] = new JsonObject { ["route-object-include-exclude"] = new JsonArray([.. hops]) },
        };
    }

    private JsonObject Bandwidth(Section section)
    {
        var slots = new JsonArray([.. GnpyBand.WavelengthsInside(section).Select(Slot)]);
        return new JsonObject
        {
            ["technology"] = "flexi-grid",
            ["trx_type"] = Transceiver,
            ["trx_mode"] = Mode,
            ["spacing"] = SpacingHz,
            ["path_bandwidth"] = slots.Count * BitsPerSecond,
            ["effective-freq-slot"] = slots,
        };
    }

    private JsonObject Slot(int wavelength) => new() { ["N"] = band.CentreOf(wavelength), ["M"] = GnpyBand.SlotWidth };
}
