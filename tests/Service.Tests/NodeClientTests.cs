namespace Lineweave.Service.Tests;

public sealed class NodeClientTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    [Fact]
    public async Task It_gets_the_design_of_the_backbone() =>
        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), await SolveAsync(Problems.BackboneFile));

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

    private async Task<Design> SolveAsync(string file)
    {
        var folder = Repository.PathOf("examples/node-client");
        Assert.True(
            Directory.Exists(Path.Combine(folder, "node_modules")),
            $"Run scripts/test, or 'npm ci' in {folder}."
        );
        return Design.Parser.ParseJson(
            await ChildProcess.RunAsync(
                "node",
                [Path.Combine(folder, "solve.js"), serve.Gateway.Address.Authority, file]
            )
        );
    }
}
