using System.Net;

namespace Lineweave.Service.Tests;

public sealed class JsonApiTests(ServeFixture serve) : IClassFixture<ServeFixture>, IDisposable
{
    private readonly JsonClient client = new(serve.Gateway);

    [Fact]
    public async Task Solve_answers_as_it_does_over_grpc()
    {
        var answer = await client.SendAsync(HttpStatusCode.OK, "POST", "designs:solve", Problems.Backbone.ToString());

        Assert.Equal(
            Problems.DesignInProcess(Problems.Backbone),
            SolveResponse.Parser.ParseJson(answer.ToJsonString()).Design
        );
    }

    [Fact]
    public async Task A_job_goes_through_every_route()
    {
        var started = await client.SendAsync(
            HttpStatusCode.OK,
            "POST",
            "designs:startSolve",
            Problems.Endless.ToString()
        );
        var job = (string)started["name"]!;
        await serve.Gateway.UntilAsync(job, state => state.HasBestCost);

        var unfinished = await client.SendAsync(HttpStatusCode.OK, "GET", "operations?filter=done=false");
        Assert.Equal(job, (string?)unfinished["operations"]![0]!["name"]);
        await client.SendAsync(HttpStatusCode.OK, "POST", $"{job}:cancel");
        var ended = await client.SendAsync(HttpStatusCode.OK, "POST", $"{job}:wait");
        var cost = (string?)ended["response"]!["design"]!["cost"];
        var page = await client.SendAsync(HttpStatusCode.OK, "GET", $"{job}/design");
        Assert.Equal(cost, (string?)page["design"]!["cost"]);
        var progress = await client.SendAsync(HttpStatusCode.OK, "GET", $"{job}/progress");
        Assert.Equal(cost, (string?)progress["bestCost"]);
        await client.SendAsync(HttpStatusCode.OK, "DELETE", job);
        await client.SendAsync(HttpStatusCode.NotFound, "GET", job);
    }

    [Fact]
    public async Task Files_go_as_bytes_and_the_notes_and_the_problem_come_back()
    {
        var files = new ProblemFiles
        {
            Network = Upload("links.csv", "From;To;km\nA;B;1,5\nB;B;2"),
            Demands = Upload("demands.csv", "From,To,Units\nB,A,2"),
        };

        var request = new SolveRequest { Files = files };
        var json = await client.SendAsync(HttpStatusCode.OK, "POST", "designs:solve", request.ToString());
        var answer = SolveResponse.Parser.ParseJson(json.ToJsonString());

        Assert.Equal((2, "Dropped 1 link from a site to itself."), (answer.Design.Cost, Assert.Single(answer.Notes)));
        var stored = await client.SendAsync(HttpStatusCode.OK, "GET", $"{answer.Name}/problem");
        var firstLink = stored["problem"]!["network"]!["links"]![0]!;
        Assert.Equal(1.5, (double)firstLink["lengthKm"]!);
        Assert.Equal(["links.csv", "demands.csv"], answer.Readings.Select(reading => reading.Split(':')[0]));
    }

    [Fact]
    public async Task A_request_overrules_columns_and_units()
    {
        var files = new ProblemFiles
        {
            Network = Upload("links.csv", "From,To,Length,Surveyed\nA,B,1,2500"),
            Column = { "links.length=Surveyed" },
            Unit = { "length=m" },
        };

        var json = await client.SendAsync(HttpStatusCode.OK, "POST", "problems:convert", files.ToString());

        var answer = ConvertProblemResponse.Parser.ParseJson(json.ToJsonString());
        Assert.Equal(2.5, answer.Problem.Network.Links.Single().LengthKm);
        Assert.Contains("'Surveyed'", Assert.Single(answer.Readings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Malformed_overrules_are_refused_together_under_their_fields()
    {
        var files = new ProblemFiles
        {
            Network = Upload("links.csv", "From,To\nA,B"),
            Sheet = { "Fibre" },
            Column = { "from=A" },
            Unit = { "length=yd" },
            SamePlaceKm = -1,
        };

        var status = await client.SendAsync(HttpStatusCode.BadRequest, "POST", "problems:convert", files.ToString());

        var fields = status["details"]![0]!["fieldViolations"]!.AsArray().Select(fault => (string?)fault!["field"]);
        Assert.Equal(["files.same_place_km", "files.sheet", "files.column", "files.unit"], fields);
    }

    [Fact]
    public async Task A_job_keeps_the_courses_of_its_links()
    {
        var request = Problems.Backbone.Clone();
        request.Problem.Network.Links[0].Course.Add(new Waypoint { Latitude = 41.25, Longitude = -3.5 });

        var answer = await client.SendAsync(HttpStatusCode.OK, "POST", "designs:solve", request.ToString());

        var stored = await client.SendAsync(HttpStatusCode.OK, "GET", $"{answer["name"]}/problem");
        Assert.Equal(request.Problem, GetProblemResponse.Parser.ParseJson(stored.ToJsonString()).Problem);
    }

    [Fact]
    public async Task A_job_has_its_report_once_it_has_finished_and_the_command_line_writes_the_same()
    {
        var job = await serve.Gateway.StartAsync(Problems.Endless);
        var file = serve.Cluster.PathOf("report.html");
        Assert.Equal(
            "The job has not finished.",
            (string?)(await client.SendAsync(HttpStatusCode.BadRequest, "GET", $"{job}/report"))["message"]
        );
        await serve.Gateway.UntilAsync(job, state => state.HasBestCost);
        await client.SendAsync(HttpStatusCode.OK, "POST", $"{job}:cancel");

        await using var wait = Cluster.Command(
            "jobs",
            "wait",
            job,
            "--gateway",
            serve.Gateway.Address.ToString(),
            "--report",
            file
        );

        Assert.Equal(0, await wait.WaitForExitAsync());
        Assert.Equal(
            File.ReadAllText(file),
            await client.Http.GetStringAsync($"v1/{job}/report", TestContext.Current.CancellationToken)
        );
    }

    [Theory]
    [InlineData("""{"problem": {"demnds": []}}""", "Did you mean 'demands'?")]
    [InlineData("""{"problem": """, "This is not valid JSON.")]
    [InlineData(
        """{"problem": {"network": {"nodes": [{"id": "B"}], "links": [{"id": "L", "source": "A", "target": "B"}]}}}""",
        "'A'"
    )]
    public async Task A_bad_request_gets_its_field_violations(string body, string expected)
    {
        var status = await client.SendAsync(HttpStatusCode.BadRequest, "POST", "designs:solve", body);

        Assert.Contains(
            expected,
            (string?)status["details"]![0]!["fieldViolations"]![0]!["description"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Without_authentication_only_the_names_of_loopback_are_answered()
    {
        client.Http.DefaultRequestHeaders.Host = "elsewhere.example";

        using var response = await client.Http.GetAsync("v1/operations", TestContext.Current.CancellationToken);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    public void Dispose() => client.Dispose();

    private static InputFile Upload(string name, string text) =>
        new() { Name = name, Content = Google.Protobuf.ByteString.CopyFromUtf8(text) };
}
