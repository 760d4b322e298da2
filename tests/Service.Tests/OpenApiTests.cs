using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Microsoft.OpenApi;

namespace Lineweave.Service.Tests;

public sealed class OpenApiTests(ServeFixture serve) : IClassFixture<ServeFixture>, IDisposable
{
    private readonly JsonClient client = new(serve.Gateway);

    [Fact]
    public async Task The_document_is_valid_OpenAPI()
    {
        var read = OpenApiDocument.Parse((await DocumentAsync()).ToJsonString(), "json");

        Assert.Equal(OpenApiSpecVersion.OpenApi3_1, read.Diagnostic!.SpecificationVersion);
        Assert.Empty(read.Diagnostic.Errors);
        Assert.Empty(read.Diagnostic.Warnings);
        Assert.Empty(read.Document!.Validate(ValidationRuleSet.GetDefaultRuleSet()));
    }

    [Fact]
    public async Task It_has_every_route_and_every_field_with_its_comment()
    {
        var document = await DocumentAsync();

        var methods = DesignService
            .Descriptor.Methods.Concat(LongRunning.Operations.Descriptor.Methods)
            .Where(method => method.GetOptions()?.GetExtension(Google.Api.AnnotationsExtensions.Http) is not null);
        var operations = document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject());
        Assert.Equal(
            methods.Select(method => method.Name).Append("GetReport").Order(),
            operations.Select(operation => (string)operation.Value!["operationId"]!).Order()
        );
        var schemas = document["components"]!["schemas"]!;
        foreach (
            var message in ProblemReflection.Descriptor.MessageTypes.Concat(DesignReflection.Descriptor.MessageTypes)
        )
        {
            var properties = schemas[message.FullName]!["properties"]!.AsObject();
            var fields = message.Fields.InDeclarationOrder().Select(field => field.JsonName);
            Assert.Equal(fields, properties.Select(property => property.Key));
            Assert.All(properties, property => Assert.NotNull(property.Value!["description"]));
        }

        var cost = schemas["lineweave.v1.Design"]!["properties"]!["cost"]!;
        Assert.Equal("string", (string?)cost["type"]);
        Assert.Equal(
            "The sum over routes of units times sections, those of backups included.",
            (string?)cost["description"]
        );
        var waitParameters = document["paths"]!["/v1/operations/{id}:wait"]!["post"]!["parameters"]!.AsArray();
        Assert.Equal(
            ["id", "timeout", "grpc-timeout"],
            waitParameters.Select(parameter => (string?)parameter!["name"])
        );
    }

    [Fact]
    public async Task What_the_routes_answer_fits_their_schemas()
    {
        var document = await DocumentAsync();
        var request = Problems.Backbone.ToString();
        var id = "";

        var started = await CallAsync(HttpStatusCode.OK, "post", "designs:startSolve", request);
        id = ((string)started["name"]!).Split('/')[1];
        var ended = await CallAsync(HttpStatusCode.OK, "post", "operations/{id}:wait");
        await CallAsync(HttpStatusCode.OK, "get", "operations");
        await CallAsync(HttpStatusCode.OK, "get", "operations/{id}/progress");
        await CallAsync(HttpStatusCode.OK, "get", "operations/{id}/design");
        await CallAsync(HttpStatusCode.OK, "get", "operations/{id}/problem");
        await CallAsync(HttpStatusCode.OK, "post", "problems:validate", "{}");
        await CallAsync(HttpStatusCode.BadRequest, "post", "designs:solve", "{}");
        await CallAsync(HttpStatusCode.BadRequest, "post", "designs:solve", "{");
        await CallAsync(HttpStatusCode.OK, "delete", "operations/{id}");
        await CallAsync(HttpStatusCode.NotFound, "get", "operations/{id}/report");

        // The schemas reach into a job's response, or the checks above would prove little.
        ended["response"]!["design"]!["cost"] = 1;
        Assert.False(Fits(ended, document, HttpStatusCode.OK, "post", "operations/{id}:wait"));

        async Task<JsonNode> CallAsync(HttpStatusCode status, string verb, string route, string? body = null)
        {
            var path = route.Replace("{id}", id, StringComparison.Ordinal);
            var answer = await client.SendAsync(status, verb.ToUpperInvariant(), path, body);
            Assert.True(Fits(answer, document, status, verb, route), $"{verb} {route}: {answer}");
            return answer;
        }
    }

    public void Dispose() => client.Dispose();

    private static bool Fits(JsonNode answer, JsonNode document, HttpStatusCode status, string verb, string route)
    {
        var response = document["paths"]![$"/v1/{route}"]![verb]!["responses"]![$"{(int)status}"]!;
        var schema = response["content"]!["application/json"]!["schema"]!.DeepClone();
        schema["$schema"] = "https://json-schema.org/draft/2020-12/schema";
        schema["$defs"] = document["components"]!["schemas"]!.DeepClone();
        var text = schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal);
        return JsonSchema.FromText(text).Evaluate(JsonSerializer.SerializeToElement(answer)).IsValid;
    }

    private async Task<JsonNode> DocumentAsync() =>
        JsonNode.Parse(await client.Http.GetStringAsync("openapi.json", TestContext.Current.CancellationToken))!;
}
