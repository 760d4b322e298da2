namespace Lineweave.Service.Tests;

public sealed class NodeClientTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    [Fact]
    public async Task It_gets_the_design_of_the_backbone() =>
        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), await SolveAsync(Problems.BackboneFile));

    [Fact]
    public async Task The_command_in_its_readme_prints_what_is_shown()
    {
        var (command, shown) = Assert.Single(new ManualPage("examples/node-client/README.md").Commands);
        var file = Repository.PathOf($"examples/node-client/{command.Split(' ')[^1]}");

        var output = await RunAsync(file);

        Assert.All(shown.Split("..."), part => Assert.Contains(part, output, StringComparison.Ordinal));
    }

    [Fact]
    public async Task It_merges_the_pages_of_a_large_design()
    {
        var request = Problems.Chain(links: 20, demands: 1_000);
        var file = serve.Cluster.PathOf("large.json");
        await File.WriteAllTextAsync(file, request.Problem.ToString(), TestContext.Current.CancellationToken);

        var design = await SolveAsync(file);

        Assert.InRange(design.CalculateSize(), 4 << 20, int.MaxValue);
        Assert.Equal(Problems.DesignInProcess(request), design);
    }

    private async Task<Design> SolveAsync(string file) => Design.Parser.ParseJson(await RunAsync(file));

    private async Task<string> RunAsync(string file)
    {
        var folder = Repository.PathOf("examples/node-client");
        Assert.True(
            Directory.Exists(Path.Combine(folder, "node_modules")),
            $"Run scripts/test, or 'npm ci' in {folder}."
        );
        return await ChildProcess.RunAsync(
            "node",
            [Path.Combine(folder, "solve.js"), serve.Gateway.Address.Authority, file]
        );
    }
}
