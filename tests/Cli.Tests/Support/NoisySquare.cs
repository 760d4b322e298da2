using System.Text.Json.Nodes;

namespace Lineweave.Cli.Tests.Support;

/// <summary>
/// The protected square under a limit of 17 dB, with figures that can be checked by hand. Add and drop, and every link
/// but two, give 30 dB. DA gives 20 dB, and CE is left to be estimated. The design states no figures.
/// </summary>
internal static class NoisySquare
{
    public static void WriteTo(Desk desk)
    {
        var problem = JsonNode.Parse(ProtectedSquare.Problem)!;
        var links = problem["network"]!["links"]!;
        foreach (var (link, gsnrDb) in new[] { 30, 30, 30, 20 }.Index())
        {
            links[link]!["gsnrDb"] = gsnrDb;
        }

        problem["limits"] = new JsonObject { ["minGsnrDb"] = 17, ["addDropSnrDb"] = 30 };
        desk.Write("problem.json", problem.ToJsonString());
        desk.Write("design.json", ProtectedSquare.Design);
    }

    public static async Task ExportAsync(Desk desk, string output, params string[] options)
    {
        WriteTo(desk);
        var run = await desk.RunAsync(["report", "problem.json", "design.json", "--output", output, .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
    }
}
