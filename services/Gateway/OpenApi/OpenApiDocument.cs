using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Lineweave.Gateway.Api;
using Lineweave.Gateway.Json;

namespace Lineweave.Gateway.OpenApi;

/// <summary>Describes the JSON routes in OpenAPI 3.1, from the protos.</summary>
internal sealed class OpenApiDocument
{
    public const string Route = "/openapi.json";

    private const string Introduction =
        "Designs optical networks. Bodies are in protobuf's JSON mapping: 64-bit integers are written as strings, "
        + "and read either way. Requests and answers may be packed with gzip.";

    private static readonly Dictionary<string, string> Errors = new()
    {
        ["400"] = "INVALID_ARGUMENT, with a violation for each fault, or FAILED_PRECONDITION.",
        ["404"] = "NOT_FOUND: the caller has no such job.",
        ["409"] = "ABORTED: the page is no longer kept. Ask for the first page again.",
        ["429"] = "RESOURCE_EXHAUSTED: the backlog is full, or the request is too large.",
        ["503"] = "UNAVAILABLE: try again after the seconds in `Retry-After`. Accepted jobs go on.",
        ["504"] = "DEADLINE_EXCEEDED.",
        ["default"] = "Any other error.",
    };

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly Lazy<string> Text = new(() => new OpenApiDocument().Build().ToJsonString(Readable));

    private readonly IReadOnlyList<FileDescriptor> files = CommentedProtos.Load();
    private readonly JsonObject paths = [];
    private readonly Schemas schemas;

    private OpenApiDocument() => schemas = new Schemas(files);

    public static IResult Get() => Results.Text(Text.Value, $"{JsonBody.MediaType}; charset=utf-8");

    private static JsonObject Content(string mediaType, JsonObject schema) =>
        new() { [mediaType] = new JsonObject { ["schema"] = schema } };

    private static JsonObject Response(string description, string mediaType, JsonObject schema) =>
        new() { ["description"] = description, ["content"] = Content(mediaType, schema) };

    private static JsonObject Parameter(string name, string place, string description, JsonObject schema) =>
        new()
        {
            ["name"] = name,
            ["in"] = place,
            ["required"] = place == "path",
            ["description"] = description,
            ["schema"] = schema,
        };

    private JsonObject Build()
    {
        var tags = new JsonArray();
        foreach (var service in files.SelectMany(file => file.Services))
        {
            tags.Add(new JsonObject { ["name"] = service.Name, ["description"] = service.Comment() });
            foreach (var method in service.Methods)
            {
                AddMethod(method);
            }
        }

        AddReport();
        var bearer = new JsonObject
        {
            ["type"] = "http",
            ["scheme"] = "bearer",
            ["description"] = "An API key or a JWT, if the gateway is set up to ask for one.",
        };
        return new JsonObject
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "Lineweave",
                ["version"] = "v1",
                ["description"] = Introduction,
            },
            ["tags"] = tags,
            ["security"] = new JsonArray(new JsonObject { ["bearer"] = new JsonArray() }, new JsonObject()),
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["securitySchemes"] = new JsonObject { ["bearer"] = bearer },
                ["schemas"] = schemas.Components,
            },
        };
    }

    private void AddMethod(MethodDescriptor method)
    {
        if (JsonRoute.Of(method) is not { } route)
        {
            return;
        }

        var meaning = method.IsServerStreaming
            ? "A stream with one such object on each line. If the call fails on the way, the last line is the error."
            : "The answer.";
        var success = Response(meaning, JsonBody.MediaType, schemas.Of(method.OutputType));
        var operation = AddOperation(route, method.Service.Name, method.Name, method.Comment(), success);
        if (route.HasBody)
        {
            operation["requestBody"] = new JsonObject
            {
                ["required"] = !route.NamesJob,
                ["content"] = Content(JsonBody.MediaType, schemas.Of(method.InputType)),
            };
        }
    }

    /// <summary>The one route that is in no proto.</summary>
    private void AddReport()
    {
        var route = new JsonRoute("get", ReportEndpoint.Route, HasBody: false, QueryFields: []);
        var page = Response("A page that needs no other file.", "text/html", new JsonObject { ["type"] = "string" });
        AddOperation(route, V1.DesignService.Descriptor.Name, "GetReport", "Reads a finished job's report.", page);
    }

    private JsonObject AddOperation(JsonRoute route, string service, string name, string comment, JsonObject success)
    {
        var operation = new JsonObject
        {
            ["operationId"] = name,
            ["tags"] = new JsonArray(service),
            ["description"] = comment,
            ["parameters"] = ParametersOf(route),
            ["responses"] = ResponsesBeside(success),
        };
        paths.TryAdd(route.Path, new JsonObject());
        paths[route.Path]![route.Verb] = operation;
        return operation;
    }

    private JsonArray ParametersOf(JsonRoute route)
    {
        var parameters = new JsonArray();
        if (route.NamesJob)
        {
            var text = new JsonObject { ["type"] = "string" };
            parameters.Add(Parameter("id", "path", "What follows `operations/` in the job's name.", text));
        }

        foreach (var field in route.QueryFields)
        {
            parameters.Add(Parameter(field.JsonName, "query", field.Comment(), schemas.Of(field)));
        }

        var timeout = Schemas.Text(JsonDeadline.Pattern, example: "30S");
        parameters.Add(Parameter(JsonDeadline.Header, "header", $"Sets a deadline: {JsonDeadline.Form}.", timeout));
        return parameters;
    }

    private JsonObject ResponsesBeside(JsonObject success)
    {
        var responses = new JsonObject
        {
            ["200"] = success,
            ["401"] = new JsonObject { ["description"] = "The token is missing or not accepted. There is no body." },
        };
        foreach (var (status, meaning) in Errors)
        {
            responses[status] = Response(meaning, JsonBody.MediaType, schemas.OfError());
        }

        return responses;
    }
}
