namespace Lineweave.Cli.Tests.Support;

/// <summary>
/// The chain A, B, C, D with a long chord from A to C, and its cheapest design. A new line runs beside the installed
/// one on AB, the chord and CD are dark, and no line calls at D. ROADMs would be cheaper.
/// </summary>
internal static class PricedChain
{
    public const string Chord = "<img src=x>";

    public const string Problem = $$"""
        { "objective": "OBJECTIVE_PRICE",
          "prices": { "endTerminal": 10, "oadm": 15, "transponder": 5, "regenerator": 8, "fiberKm": 0.1,
                      "roadmDegree": 4 },
          "limits": { "wavelengthsPerFiber": 2 },
          "network": {
            "nodes": [{ "id": "A", "latitude": 0, "longitude": 0 }, { "id": "B", "latitude": 1, "longitude": 1 },
                      { "id": "C", "latitude": 0, "longitude": 2 }, { "id": "D", "latitude": 0, "longitude": 3 }],
            "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 100, "fiberPairs": 3 },
                      { "id": "BC", "source": "B", "target": "C", "lengthKm": 200 },
                      { "id": "CD", "source": "C", "target": "D", "lengthKm": 50 },
                      { "id": "{{Chord}}", "source": "A", "target": "C", "lengthKm": 900 }] },
          "lineSystems": [{ "id": "Old", "nodes": ["B", "A"], "links": ["AB"] }],
          "demands": [{ "id": "Far", "source": "A", "target": "C", "units": 2 },
                      { "id": "Near", "source": "A", "target": "B" }] }
        """;

    public const string Design = """
        { "cost": 3, "priceBound": 100,
          "lineSystems": [{ "id": "New", "nodes": ["A", "B", "C"], "links": ["AB", "BC"] },
                          { "id": "Old", "nodes": ["B", "A"], "links": ["AB"] }],
          "routes": [
            { "demand": "Far", "units": 2,
              "sections": [{ "lineSystem": "New", "source": "A", "target": "C", "links": ["AB", "BC"],
                             "wavelengths": [{ "first": 1, "count": 2 }] }] },
            { "demand": "Near", "units": 1,
              "sections": [{ "lineSystem": "Old", "source": "A", "target": "B", "links": ["AB"],
                             "wavelengths": [{ "first": 1, "count": 1 }] }] }],
          "candidates": [{ "algorithm": "search", "cost": 3, "price": 125 },
                         { "algorithm": "tree", "cost": 3, "price": 150 }],
          "summary": { "carriedUnits": 3, "peakWavelengths": 2, "shortestPathPrice": 250, "roadmPrice": 94 },
          "materials": { "total": { "endTerminals": 4, "oadms": 1, "transponders": 6, "fiberKm": 400, "price": 125 } } }
        """;

    /// <summary>A problem with nothing to carry, whose design lights nothing.</summary>
    public const string Unused = """
        { "objective": "OBJECTIVE_PRICE",
          "network": {
            "nodes": [{ "id": "A", "latitude": 0, "longitude": 0 }, { "id": "B", "latitude": 1, "longitude": 1 }],
            "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 100 }] } }
        """;

    public static async Task<Run> ReportAsync(Desk desk, string problem, string design, params string[] options)
    {
        desk.Write("problem.json", problem);
        desk.Write("design.json", design);
        var run = await desk.RunAsync(["report", "problem.json", "design.json", .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }
}
