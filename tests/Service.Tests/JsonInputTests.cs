using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Grpc.Core;

namespace Lineweave.Service.Tests;

/// <summary>What a call over JSON may send, and how it is told what it may not.</summary>
public sealed class JsonInputTests(ServeFixture serve) : IClassFixture<ServeFixture>, IDisposable
{
    private const string Algorithms = "Expected one of ALGORITHM_UNSPECIFIED, ALGORITHM_AUTO, ";
    private const string Seconds = "Expected seconds as text that ends in 's', such as \"5s\" or \"0.5s\", but found ";

    private readonly JsonClient client = new(serve.Gateway);

    [Theory]
    [InlineData("""{"options": {"algorithm": "search"}}""", "options.algorithm", Algorithms)]
    [InlineData("""{"options": {"algorithm": true}}""", "options.algorithm", Algorithms)]
    [InlineData("""{"options": {"algorithm": 1.5}}""", "options.algorithm", Algorithms)]
    [InlineData("""{"options": {"timeLimit": 5}}""", "options.timeLimit", Seconds + "'5'.")]
    [InlineData("""{"options": {"time_limit": "5m"}}""", "options.timeLimit", Seconds + "'5m'.")]
    [InlineData("""{"options": {"timeLimit": "999999999999s"}}""", "options.timeLimit", Seconds)]
    [InlineData("""{"options": {"timeLimit": {"seconds": 5}}}""", "options.timeLimit", Seconds + "an object.")]
    [InlineData("""{"options": {"seed": -1}}""", "options.seed", "Expected a whole number from 0 up")]
    [InlineData("""{"options": {"effort": 1e10}}""", "options.effort", "Expected a whole number that fits 32")]
    [InlineData("""{"options": {"allowRepeatedNodes": "yes"}}""", "options.allowRepeatedNodes", "Expected true or")]
    [InlineData("""{"options": []}""", "options", "Expected an object, but found a list.")]
    [InlineData("""{"options": {"sead": 1}}""", "options.sead", "SolveOptions has no field 'sead'. Did you mean")]
    [InlineData("""{"requestId": 7}""", "requestId", "Expected text in quotes, but found '7'.")]
    [InlineData("""{"requestId": "\ud800"}""", "requestId", "Expected valid Unicode text")]
    [InlineData("""{"problem": {"demands": {}}}""", "problem.demands", "Expected a list")]
    [InlineData("""{"problem": {"demands": [{}, null]}}""", "problem.demands[1]", "Expected an object")]
    [InlineData("""{"problem": {"demands": [{"units": "x"}]}}""", "problem.demands[0].units", "Expected a whole")]
    [InlineData("""{"files": {"network": {"content": "A,B"}}}""", "files.network.content", "Expected bytes as base64")]
    [InlineData("""{"files": {"routeFactor": "far"}}""", "files.routeFactor", "Expected a number")]
    [InlineData("""{"options": {"seed": 1""", "options.seed", "This is not valid JSON. It ends where more must")]
    [InlineData("{\n'a': 1}", "", "This is not valid JSON. It goes wrong at ''a': 1}' (line 2, column 1).")]
    [InlineData("{} {}", "", "This is not valid JSON. It goes wrong at '{}' (line 1, column 4).")]
    [InlineData("null", "", "Expected a JSON object")]
    [InlineData("[]", "", "Expected a JSON object")]
    [InlineData(" ", "", "Expected a JSON object")]
    public async Task A_malformed_body_is_told_the_field_and_its_form(string body, string field, string start) =>
        AssertViolation(field, start, await client.SendAsync(HttpStatusCode.BadRequest, "POST", "designs:solve", body));

    [Theory]
    [InlineData("GET", "operations?pageSize=ten", "pageSize", "Expected a whole number that fits 32 bits")]
    [InlineData("GET", "operations?page_size=", "pageSize", "Expected a whole number that fits 32 bits")]
    [InlineData("GET", "operations?pageSize=1&pageSize=2", "pageSize", "This field is given twice.")]
    [InlineData("POST", "operations/0:wait?timeout=5", "timeout", Seconds + "'5'.")]
    public async Task So_is_a_malformed_query(string method, string route, string field, string start) =>
        AssertViolation(field, start, await client.SendAsync(HttpStatusCode.BadRequest, method, route));

    [Theory]
    [InlineData("Content-Type", "application/x-www-form-urlencoded", "Expected the type application/json")]
    [InlineData("Content-Type", "application/json; charset=none", "Expected the type application/json")]
    [InlineData("Content-Encoding", "br", "The only compression that the gateway reads is gzip.")]
    [InlineData("grpc-timeout", "5s", "Expected up to 8 digits and a unit")]
    public async Task So_is_a_malformed_header(string header, string value, string start)
    {
        var content = Json("packed"u8.ToArray());
        content.Headers.Remove(header);
        content.Headers.Add(header, value);

        var status = await client.SendContentAsync(HttpStatusCode.BadRequest, "POST", "designs:solve", content);

        AssertViolation(header, start, status);
    }

    [Fact]
    public async Task Every_fault_of_a_batch_is_listed()
    {
        const string Batch = """{"requests": [{"options": {"algorithm": "search", "timeLimit": 5}}, {"id": 1}]}""";

        var status = await client.SendAsync(HttpStatusCode.BadRequest, "POST", "designs:batchStartSolve", Batch);

        Assert.Equal(
            ["requests[0].options.algorithm", "requests[0].options.timeLimit", "requests[1].id"],
            ViolationsOf(status).Select(violation => (string?)violation!["field"])
        );
    }

    [Theory]
    [InlineData("""{"algorithm": 10, "seed": "7", "time_limit": "1.5s", "effort": null}""")]
    [InlineData("""{"seed": 1, "seed": 2}""")]
    [InlineData("""{"effort": 1e1, "seed": 2.0}""")]
    public async Task Other_spellings_are_read(string options)
    {
        var body = $$"""{"problem": {{Problems.Backbone.Problem}}, "options": {{options}} }""";

        var answer = await client.SendAsync(HttpStatusCode.OK, "POST", "problems:validate?unknown=1", body);

        Assert.True((bool)answer["valid"]!);
    }

    [Fact]
    public async Task A_query_takes_either_name_of_a_field_and_passes_over_other_names()
    {
        for (var count = 0; count < 2; count++)
        {
            await serve.Gateway.StartAsync(Problems.Chain(links: 1, demands: 1));
        }

        foreach (var query in (string[])["pageSize=1", "page_size=1&_=123"])
        {
            var page = await client.SendAsync(HttpStatusCode.OK, "GET", $"operations?{query}");
            Assert.Single(page["operations"]!.AsArray());
        }
    }

    [Fact]
    public async Task Gzip_goes_both_ways()
    {
        var request = Problems.Chain(links: 3, demands: 10);
        client.Http.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");
        using var content = Packed(Encoding.UTF8.GetBytes(request.ToString()));

        using var response = await client.Http.PostAsync(
            "v1/designs:solve",
            content,
            TestContext.Current.CancellationToken
        );

        var answer = SolveResponse.Parser.ParseJson(await UnpackAsync(response));
        Assert.Equal(Problems.DesignInProcess(request), answer.Design);
        using var report = await client.Http.GetAsync(
            $"v1/{answer.Name}/report",
            TestContext.Current.CancellationToken
        );
        Assert.EndsWith("</html>", (await UnpackAsync(report)).TrimEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_watch_is_not_held_back_for_a_caller_that_accepts_gzip()
    {
        var job = await serve.Gateway.StartAsync(Problems.Endless);
        client.Http.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");

        using var lines = new StreamReader(
            await client.Http.GetStreamAsync($"v1/{job}/progress", TestContext.Current.CancellationToken)
        );

        var first = await lines.ReadLineAsync(TestContext.Current.CancellationToken);
        Assert.Null(SolveMetadata.Parser.ParseJson(first).EndTime);
        await serve.Gateway.Operations.DeleteOperationAsync(new() { Name = job }, Problems.Patiently);
    }

    [Fact]
    public async Task The_size_limit_holds_once_unpacked()
    {
        var spaces = new byte[(64 << 20) + 1];
        Array.Fill(spaces, (byte)' ');

        var status = await client.SendContentAsync(
            HttpStatusCode.TooManyRequests,
            "POST",
            "designs:solve",
            Packed(spaces)
        );

        Assert.Equal("The request is larger than the limit of 64 MB.", (string?)status["message"]);
    }

    [Fact]
    public async Task Damaged_gzip_is_called_that()
    {
        var content = Json([0x1F, 0x8B, .. "not the rest of it"u8]);

        var status = await client.SendContentAsync(HttpStatusCode.BadRequest, "POST", "designs:solve", content);

        AssertViolation("Content-Encoding", "The body begins as gzip, but is damaged.", status);
    }

    public void Dispose() => client.Dispose();

    private static JsonArray ViolationsOf(JsonNode status)
    {
        Assert.Equal((int)StatusCode.InvalidArgument, (int)status["code"]!);
        Assert.True(status["details"] is JsonArray { Count: > 0 }, $"There are no details in {status}");
        return status["details"]![0]!["fieldViolations"]!.AsArray();
    }

    private static void AssertViolation(string field, string start, JsonNode status)
    {
        var violation = Assert.Single(ViolationsOf(status))!;
        Assert.Equal(field, (string?)violation["field"]);
        Assert.Equal($"{field}: {violation["description"]}".TrimStart(':', ' '), (string?)status["message"]);
        Assert.StartsWith(start, (string?)violation["description"], StringComparison.Ordinal);
    }

    private static ByteArrayContent Json(byte[] bytes) =>
        new(bytes) { Headers = { ContentType = new MediaTypeHeaderValue("application/json") } };

    private static ByteArrayContent Packed(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        var content = Json(packed.ToArray());
        content.Headers.ContentEncoding.Add("gzip");
        return content;
    }

    private static async Task<string> UnpackAsync(HttpResponseMessage response)
    {
        Assert.Equal(["gzip"], response.Content.Headers.ContentEncoding);
        var packed = await response.Content.ReadAsStreamAsync();
        using var text = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return await text.ReadToEndAsync();
    }
}
