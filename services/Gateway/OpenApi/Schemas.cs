using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Google.Rpc;

namespace Lineweave.Gateway.OpenApi;

/// <summary>JSON schemas by protobuf's JSON mapping. It gathers each message and enum that is referred to.</summary>
internal sealed class Schemas(IReadOnlyList<FileDescriptor> files)
{
    private static readonly MessageDescriptor[] ErrorDetails =
    [
        BadRequest.Descriptor,
        ErrorInfo.Descriptor,
        RetryInfo.Descriptor,
    ];

    private readonly Dictionary<string, MessageDescriptor> messages = files
        .SelectMany(file => file.MessageTypes)
        .ToDictionary(message => message.FullName);

    /// <summary>The schemas that references lead to, by their full names.</summary>
    public JsonObject Components { get; } = [];

    public JsonObject OfError() => Of(messages[Status.Descriptor.FullName]);

    public JsonObject Of(MessageDescriptor message) =>
        message.FullName switch
        {
            "google.protobuf.Duration" => Text(pattern: @"^-?[0-9]+(\.[0-9]{1,9})?s$", example: "5s"),
            "google.protobuf.Timestamp" => Scalar("string", "date-time"),
            "google.protobuf.Empty" => new JsonObject { ["type"] = "object" },
            _ => Refer(message, () => Define(message)),
        };

    public JsonObject Of(FieldDescriptor field)
    {
        if (field.IsMap)
        {
            var values = OfValue(field.MessageType.FindFieldByName("value"));
            return new JsonObject { ["type"] = "object", ["additionalProperties"] = values };
        }

        var value = OfValue(field);
        return field.IsRepeated ? new JsonObject { ["type"] = "array", ["items"] = value } : value;
    }

    public static JsonObject Text(string pattern, string example) =>
        new()
        {
            ["type"] = "string",
            ["pattern"] = pattern,
            ["examples"] = new JsonArray(example),
        };

    private static JsonObject Scalar(string type, string format) => new() { ["type"] = type, ["format"] = format };

    private static JsonObject Described(JsonObject schema, string description)
    {
        if (description.Length > 0)
        {
            schema["description"] = description;
        }

        return schema;
    }

    private static JsonObject Define(EnumDescriptor type)
    {
        var names = type.Values.Select(value => (JsonNode)value.Name);
        var meanings = type.Values.Select(value => $"- `{value.Name}`: {value.Comment()}");
        var schema = new JsonObject { ["type"] = "string", ["enum"] = new JsonArray([.. names]) };
        return Described(schema, $"{type.Comment()}\n\n{string.Join('\n', meanings)}");
    }

    private JsonObject Define(MessageDescriptor message)
    {
        var properties = new JsonObject();
        foreach (var field in message.Fields.InDeclarationOrder())
        {
            properties[field.JsonName] = Described(Of(field), field.Comment());
        }

        return Described(new JsonObject { ["type"] = "object", ["properties"] = properties }, message.Comment());
    }

    private JsonObject Refer(DescriptorBase type, Func<JsonObject> define)
    {
        // The name is taken first, so that a message may contain itself.
        if (Components.TryAdd(type.FullName, null))
        {
            Components[type.FullName] = define();
        }

        return new JsonObject { ["$ref"] = $"#/components/schemas/{type.FullName}" };
    }

    private JsonObject OfValue(FieldDescriptor field) =>
        field.FieldType switch
        {
            FieldType.String => new JsonObject { ["type"] = "string" },
            FieldType.Bool => new JsonObject { ["type"] = "boolean" },
            FieldType.Bytes => Scalar("string", "byte"),
            FieldType.Double => Scalar("number", "double"),
            FieldType.Float => Scalar("number", "float"),
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => Scalar("integer", "int32"),
            FieldType.UInt32 or FieldType.Fixed32 => Scalar("integer", "uint32"),
            FieldType.Int64 or FieldType.SInt64 or FieldType.SFixed64 => Scalar("string", "int64"),
            FieldType.UInt64 or FieldType.Fixed64 => Scalar("string", "uint64"),
            FieldType.Enum => Refer(field.EnumType, () => Define(field.EnumType)),
            _ when field.MessageType.FullName == "google.protobuf.Any" => OfAny(field),
            _ => Of(field.MessageType),
        };

    /// <summary>
    /// An <c>Any</c> is written as the message that it holds, with that message's type beside its fields.
    /// </summary>
    private JsonObject OfAny(FieldDescriptor field)
    {
        var typeUrl = new JsonObject { ["type"] = "string" };
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = new JsonObject { ["@type"] = typeUrl },
        };
        JsonNode[] held = [.. TypesHeldBy(field).Select(Of)];
        if (held.Length > 0)
        {
            schema[held.Length == 1 ? "allOf" : "anyOf"] = new JsonArray(held);
        }

        return schema;
    }

    /// <summary>The details of an error, or else the messages that the field's comment names in backticks.</summary>
    private IEnumerable<MessageDescriptor> TypesHeldBy(FieldDescriptor field) =>
        field.ContainingType.FullName == Status.Descriptor.FullName
            ? ErrorDetails
            : field.Comment().Split('`').Where(messages.ContainsKey).Select(name => messages[name]);
}
