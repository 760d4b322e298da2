namespace Lineweave.Cli.Tests.Support;

/// <summary>
/// The chain A, B, C, D. The installed line runs from A to C and the new one from C to D. Live routes leave no
/// wavelength free from A to C, and BC is the noisy link. The design marks
/// no route as live and has no work order, like one from elsewhere.
/// </summary>
internal static class GrownChain
{
    public const string Fresh = "<img src=x>";

    private const string Old = """{ "id": "Old", "nodes": ["A", "B", "C"], "links": ["AB", "BC"] }""";

    private const string LiveRoutes = """
        { "demand": "West", "units": 2,
          "sections": [{ "lineSystem": "Old", "source": "A", "target": "B", "links": ["AB"],
                         "wavelengths": [{ "first": 1, "count": 2 }] }] },
        { "demand": "East", "units": 2,
          "sections": [{ "lineSystem": "Old", "source": "B", "target": "C", "links": ["BC"],
                         "wavelengths": [{ "first": 3, "count": 2 }] }] }
        """;

    public const string Problem = $$"""
        { "prices": { "endTerminal": 10, "oadm": 15, "transponder": 5, "regenerator": 8 },
          "limits": { "wavelengthsPerFiber": 4 },
          "network": {
            "nodes": [{ "id": "A" }, { "id": "B" }, { "id": "C" }, { "id": "D" }],
            "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 100, "gsnrDb": 30 },
                      { "id": "BC", "source": "B", "target": "C", "lengthKm": 100, "gsnrDb": 20 },
                      { "id": "CD", "source": "C", "target": "D", "lengthKm": 100, "gsnrDb": 30 }] },
          "lineSystems": [{{Old}}],
          "demands": [{ "id": "West", "source": "A", "target": "B", "units": 2 },
                      { "id": "East", "source": "B", "target": "C", "units": 2 },
                      { "id": "{{Fresh}}", "source": "A", "target": "D", "units": 2 }],
          "liveRoutes": [{{LiveRoutes}}],
          "freedRoutes": [
            { "demand": "Gone", "units": 1,
              "sections": [{ "lineSystem": "Old", "source": "A", "target": "B", "links": ["AB"],
                             "wavelengths": [{ "first": 3, "count": 1 }] }] }] }
        """;

    public const string Design = $$"""
        { "cost": 10,
          "lineSystems": [{{Old}}, { "id": "New", "nodes": ["C", "D"], "links": ["CD"] }],
          "routes": [{{LiveRoutes}},
            { "demand": "{{Fresh}}", "units": 2,
              "sections": [{ "lineSystem": "Old", "source": "A", "target": "B", "links": ["AB"],
                             "wavelengths": [{ "first": 3, "count": 2 }] },
                           { "lineSystem": "Old", "source": "B", "target": "C", "links": ["BC"],
                             "wavelengths": [{ "first": 1, "count": 2 }] },
                           { "lineSystem": "New", "source": "C", "target": "D", "links": ["CD"],
                             "wavelengths": [{ "first": 1, "count": 2 }] }] }] }
        """;
}
