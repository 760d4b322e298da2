using System.Net;
using System.Text.Json.Nodes;
using Grpc.Core;

namespace Lineweave.Service.Tests;

/// <summary>The jobs here would run for a day, so a call that ignored its deadline would never return.</summary>
public sealed class JsonDeadlineTests(ServeFixture serve) : IClassFixture<ServeFixture>, IDisposable
{
    private readonly JsonClient client = new(serve.Gateway);

    [Fact]
    public async Task Solve_gives_its_best_design_as_the_deadline_nears()
    {
        // A gateway's first job is slow to start.
        await client.SendAsync(HttpStatusCode.OK, "POST", "designs:solve", Problems.Backbone.ToString());
        client.Http.DefaultRequestHeaders.Add("grpc-timeout", "5S");

        var answer = await client.SendAsync(HttpStatusCode.OK, "POST", "designs:solve", Problems.Endless.ToString());

        var design = SolveResponse.Parser.ParseJson(answer.ToJsonString()).Design;
        var check = new VerifyDesignRequest { Problem = Problems.Endless.Problem, Design = design };
        Assert.True((await serve.Gateway.Client.VerifyDesignAsync(check, Problems.Patiently)).Valid);
    }

    [Theory]
    [InlineData("?timeout=0.2s", null, null)]
    [InlineData("", """{"timeout": "0.2s"}""", null)]
    [InlineData("?timeout=3000s", """{"timeout": "0.2s"}""", null)]
    [InlineData("", null, "3000m")]
    public async Task A_wait_ends_with_the_job_as_it_stands(string query, string? body, string? timeout)
    {
        var job = await serve.Gateway.StartAsync(Problems.Endless);
        if (timeout is not null)
        {
            client.Http.DefaultRequestHeaders.Add("grpc-timeout", timeout);
        }

        var operation = await client.SendAsync(HttpStatusCode.OK, "POST", $"{job}:wait{query}", body);

        Assert.False((bool)operation["done"]!);
        await serve.Gateway.Operations.DeleteOperationAsync(new() { Name = job }, Problems.Patiently);
    }

    [Fact]
    public async Task A_watch_ends_at_its_deadline_with_an_error()
    {
        var job = await serve.Gateway.StartAsync(Problems.Endless);
        client.Http.DefaultRequestHeaders.Add("grpc-timeout", "1S");

        using var response = await client.Http.GetAsync($"v1/{job}/progress", TestContext.Current.CancellationToken);

        var text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        var lastLine = JsonNode.Parse(text.TrimEnd().Split('\n')[^1])!;
        Assert.Equal((int)StatusCode.DeadlineExceeded, (int)lastLine["code"]!);
        await serve.Gateway.Operations.DeleteOperationAsync(new() { Name = job }, Problems.Patiently);
    }

    [Theory]
    [InlineData("0n", HttpStatusCode.GatewayTimeout)]
    [InlineData("99999999H", HttpStatusCode.OK)]
    public async Task The_shortest_and_the_longest_timeout_are_understood(string timeout, HttpStatusCode expected)
    {
        client.Http.DefaultRequestHeaders.Add("grpc-timeout", timeout);

        await client.SendAsync(expected, "GET", "operations");
        await client.SendAsync(expected, "POST", "problems:validate", "{}");
    }

    public void Dispose() => client.Dispose();
}
