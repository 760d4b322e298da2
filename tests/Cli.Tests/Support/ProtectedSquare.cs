namespace Lineweave.Cli.Tests.Support;

/// <summary>
/// The ring A, B, C, D with a spur from C to E, and a design small enough to check by hand. "Safe" has a backup round
/// the ring, "Spur" can have none, and "Plain" asks for none. The risk groups' names are a formula and markup.
/// </summary>
internal static class ProtectedSquare
{
    public const string Duct = "=cmd|'/c calc'!A1";
    public const string Bridge = "</script><img src=x onerror=alert(1)>";

    public const string Problem = $$"""
        { "network": {
            "nodes": [{ "id": "A", "latitude": 0, "longitude": 179.6 },
                      { "id": "B", "latitude": 0.8, "longitude": 179.6 },
                      { "id": "C", "latitude": 0.8, "longitude": -179.6 },
                      { "id": "D", "latitude": 0, "longitude": -179.6 },
                      { "id": "E", "latitude": 1.2, "longitude": -179.6 }],
            "links": [{ "id": "AB", "source": "A", "target": "B", "lengthKm": 102, "riskGroups": ["{{Duct}}"] },
                      { "id": "BC", "source": "B", "target": "C", "lengthKm": 102, "riskGroups": ["{{Bridge}}"] },
                      { "id": "CD", "source": "C", "target": "D", "lengthKm": 204 },
                      { "id": "DA", "source": "D", "target": "A", "lengthKm": 306 },
                      { "id": "CE", "source": "C", "target": "E", "lengthKm": 51, "riskGroups": ["{{Duct}}"] }] },
          "demands": [
            { "id": "Safe", "source": "A", "target": "C", "units": 3, "protection": "PROTECTION_NODE", "maxKm": 612 },
            { "id": "Spur", "source": "B", "target": "E", "units": 2, "protection": "PROTECTION_LINK" },
            { "id": "Plain", "source": "A", "target": "B" }] }
        """;

    public const string Design = """
        { "cost": 12,
          "lineSystems": [{ "id": "S1", "nodes": ["A", "B", "C", "E"], "links": ["AB", "BC", "CE"] },
                          { "id": "S2", "nodes": ["D", "A"], "links": ["DA"] },
                          { "id": "S3", "nodes": ["C", "D"], "links": ["CD"] }],
          "routes": [
            { "demand": "Safe", "units": 3,
              "sections": [{ "lineSystem": "S1", "source": "A", "target": "C", "links": ["AB", "BC"],
                             "wavelengths": [{ "first": 1, "count": 3 }] }],
              "backup": { "sections": [{ "lineSystem": "S2", "source": "A", "target": "D", "links": ["DA"],
                                         "wavelengths": [{ "first": 1, "count": 3 }] },
                                       { "lineSystem": "S3", "source": "D", "target": "C", "links": ["CD"],
                                         "wavelengths": [{ "first": 1, "count": 3 }] }] } },
            { "demand": "Spur", "units": 2,
              "sections": [{ "lineSystem": "S1", "source": "B", "target": "E", "links": ["BC", "CE"],
                             "wavelengths": [{ "first": 4, "count": 2 }] }] },
            { "demand": "Plain", "units": 1,
              "sections": [{ "lineSystem": "S1", "source": "A", "target": "B", "links": ["AB"],
                             "wavelengths": [{ "first": 4, "count": 1 }] }] }],
          "unprotected": [{ "demand": "Spur", "units": 2, "reason": "bridge", "detail": "Every path takes <u>CE</u>.",
                            "links": ["CE"], "proven": true }] }
        """;

    public static async Task ExportAsync(Desk desk, string output)
    {
        desk.Write("problem.json", Problem);
        desk.Write("design.json", Design);
        var run = await desk.RunAsync("report", "problem.json", "design.json", "--output", output);
        Assert.True(run.ExitCode == 0, run.Error);
    }
}
