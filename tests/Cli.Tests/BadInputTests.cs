namespace Lineweave.Cli.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Faults_of_spelling_type_and_meaning_come_together_and_the_old_output_survives()
    {
        desk.Write("design.json", "last week's design");
        desk.Write(
            "net.json",
            """
            { "network": {
                "nodes": [{ "id": "Ulm" }, { "id": "Kiel" }],
                "links": [{ "id": "L", "source": "Ulm", "target": "Keil\u001b[2J", "lenghtKm": 5 }] },
              "demands": [{ "id": "D", "source": "Ulm", "target": "Kiel", "units": 1.5, "id": "E" }],
              "limits": { "reachKm": "NaN" } }
            """
        );

        var run = await desk.RunAsync("solve", "net.json", "--output", "design.json");

        var expected = """
            error: net.json: network.links[0].lenghtKm: Link has no field 'lenghtKm'. Did you mean 'lengthKm'? (line 3)
            error: net.json: demands[0].units: Expected a whole number that fits 64 bits, but found '1.5'. (line 4)
            error: net.json: demands[0].id: This field is given twice. (line 4)
            error: net.json: network.links[0].lengthKm: Link 'L' has no length, so a limit in km cannot be kept.
            error: net.json: limits.reachKm: The limit is NaN; expected a positive number. Leave it out for no limit.
            error: net.json: network.links[0].target: Link 'L' names the unknown node 'Keil\u001b[2J'.

            """;
        Assert.Equal(new Run(2, "", expected), run);
        Assert.Equal("last week's design", desk.Read("design.json"));
        Assert.Equal(["design.json", "net.json"], desk.Files);
    }

    [Theory]
    [InlineData("solve missing.json", "error: missing.json: There is no such file.")]
    [InlineData(
        "solve broken.json",
        "error: broken.json: line 2: This is not valid JSON. '}' is an invalid start of a value."
    )]
    [InlineData(
        "solve broken.json --output broken.json",
        "error: broken.json: This is also an input, which would be lost."
    )]
    [InlineData(
        "solve broken.json --output nowhere/design.json",
        "error: nowhere/design.json: Its folder does not exist."
    )]
    [InlineData("solve broken.json --reach-km far", "error: --reach-km is 'far'; expected a positive number.")]
    [InlineData("solve broken.json --threads 0", "error: --threads is '0'; expected a whole number from 1 to 1024.")]
    [InlineData(
        "verify broken.json design.json --unit length=yd",
        "error: --unit: 'length=yd': 'yd' is no unit; expected km, m, mi or ft."
    )]
    [InlineData("solve", "error: Required argument missing for command: 'solve'.")]
    public async Task A_mistake_gets_one_clear_line_and_exit_code_2(string command, string message)
    {
        desk.Write("broken.json", "{\n\"name\": }");
        var run = await desk.RunAsync(command.Split(' '));
        Assert.Equal((2, "", message), (run.ExitCode, run.Out, run.Error.Split('\n')[0]));
    }
}
