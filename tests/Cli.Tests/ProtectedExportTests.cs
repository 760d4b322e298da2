using System.Text.Json.Nodes;
using static Lineweave.Cli.Tests.Support.ProtectedSquare;

namespace Lineweave.Cli.Tests;

public sealed class ProtectedExportTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task A_backup_adds_columns_to_its_route_and_no_row()
    {
        // This name ends in no table's name, so it gets the routes.
        await ExportAsync(desk, "unprotected.csv");

        Assert.Equal(
            [
                "Demand,From,To,Units,Sections,Converted at,Line systems,Length (km),Detour (km),Sites,Link ids,"
                    + "Latency (ms),Max length (km),Max stretch,Protection,Backup sections,Backup length (km),"
                    + "Backup latency (ms),Backup converted at,Backup line systems,Backup sites,Backup link ids",
                "Safe,A,C,3,1,,S1,204,,A > B > C,AB > BC,1,612,,node,2,510,2.5,D,S2 > S3,A > D > C,DA > CD",
                "Spur,B,E,2,1,,S1,153,,B > C > E,BC > CE,0.75,,,link,,,,,,,",
                "Plain,A,B,1,1,,S1,102,,A > B,AB,0.5,,,,,,,,,,",
            ],
            Unquoted("unprotected.csv")
        );
    }

    [Fact]
    public async Task Wavelengths_loads_and_materials_count_the_backups()
    {
        await ExportAsync(desk, "d.csv");

        Assert.Equal(
            [
                "Line system,First wavelength,Last wavelength,From,To,Demand,Length (km),Path",
                "S1,1,3,A,C,Safe,204,working",
                "S1,4,5,B,E,Spur,153,working",
                "S1,4,4,A,B,Plain,102,working",
                "S2,1,3,A,D,Safe,306,backup",
                "S3,1,3,D,C,Safe,204,backup",
            ],
            Unquoted("d-wavelengths.csv")
        );
        Assert.Equal("S2,D,A,1,306,3,no,D > A,DA", Unquoted("d-lines.csv")[2]);
        Assert.Equal(["A,2,0,7,0", "B,0,1,3,0", "C,1,1,6,0", "D,2,0,0,3"], Unquoted("d-materials.csv")[1..5]);
        Assert.Equal(
            [$"AB,A,B,102,4,0,'{Duct}", $"BC,B,C,102,5,0,{Bridge}", "CD,C,D,204,3,3,"],
            Unquoted("d-link-risks.csv")[1..4]
        );
    }

    [Fact]
    public async Task The_workbook_lists_unprotected_units_and_failures_and_keeps_risk_groups_text()
    {
        await ExportAsync(desk, "d.xlsx");

        var sheets = Workbook.SheetsOf(desk.PathOf("d.xlsx"));
        Assert.Equal(
            ["Spur", "B", "E", 2.0, "link", "bridge", "Every path takes <u>CE</u>.", "CE", "yes"],
            Assert.Single(sheets["Unprotected"].Skip(1))
        );
        Assert.Equal(["risk group", Duct, 3.0, 3.0], sheets["Failures"][1][..4]);
        Assert.Equal(["site", "B", 0.0, 3.0, 3.0], Assert.Single(sheets["Failures"], row => row[1] is "B"));
        Assert.Equal([Duct, Bridge], sheets["Links"][1..3].Select(row => row[^1]));
        Assert.Empty(Workbook.FormulasOf(desk.PathOf("d.xlsx")));
    }

    [Fact]
    public async Task GeoJson_has_both_paths_the_risk_groups_and_the_unprotected_units()
    {
        await ExportAsync(desk, "d.geojson");

        var features = JsonNode.Parse(desk.Read("d.geojson"))!["features"]!.AsArray();
        var properties = features.Select(feature => feature!["properties"]!).ToList();
        var links = properties[5..10];
        Assert.Equal([4, 5, 3, 3, 2], links.Select(link => (int)link["wavelengths"]!));
        Assert.Equal([0, 0, 3, 3, 0], links.Select(link => (int)link["backupWavelengths"]!));
        Assert.Equal([Duct, Bridge, null, null, Duct], links.Select(link => (string?)link["riskGroups"]?[0]));
        Assert.Equal(
            ["working Safe", "backup Safe", "working Spur", "unprotected Spur"],
            properties[10..].Select(added => $"{added["kind"]} {added["demand"]}")
        );
        Assert.Equal(
            """{"kind":"backup","demand":"Safe","units":3,"protection":"node","links":["DA","CD"],"""
                + "\"convertedAt\":[\"D\"],\"pathKm\":510,\"latencyMs\":2.5,\"maxKm\":612,\"maxStretch\":null}",
            properties[11].ToJsonString()
        );
        Assert.Equal(
            "[[[179.6,0],[180,0]],[[-180,0],[-179.6,0],[-179.6,0.8]]]",
            features[11]!["geometry"]!["coordinates"]!.ToJsonString()
        );
        Assert.Equal("bridge", (string?)properties[13]["reason"]);
    }

    private string[] Unquoted(string name) =>
        [.. File.ReadAllLines(desk.PathOf(name)).Select(line => line.Replace("\"", "", StringComparison.Ordinal))];
}
