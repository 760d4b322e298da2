using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats;

/// <summary>Counts the items of an encoded message against the size limits, without building any. What is malformed is left to the parser.</summary>
internal sealed class ItemCounter
{
    private const int MostValues = 16_000_000;

    private static readonly Dictionary<string, int> MostIn = new()
    {
        ["lineweave.v1.Network.nodes"] = SizeLimits.Nodes,
        ["lineweave.v1.Network.links"] = SizeLimits.Links,
        ["lineweave.v1.Problem.demands"] = SizeLimits.Demands,
        ["lineweave.v1.Problem.line_systems"] = SizeLimits.Links,
        ["lineweave.v1.BatchStartSolveRequest.requests"] = SizeLimits.RequestsInBatch,
    };

    private int objects;
    private int values;

    public static void CheckWire(ReadOnlySpan<byte> wire, MessageDescriptor type) => new ItemCounter().Walk(wire, type);

    /// <summary>Also refuses a misspelt field, which transcoding would pass over in silence.</summary>
    public static void CheckJson(ReadOnlySpan<byte> json, MessageDescriptor type)
    {
        var reader = new Utf8JsonReader(
            json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json
        );
        try
        {
            if (!json.IsEmpty && reader.Read())
            {
                new ItemCounter().Walk(ref reader, type);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidInputException("", "MALFORMED_REQUEST", $"This is not valid JSON. {error.Message}");
        }
    }

    private static bool TakeVarint(ref ReadOnlySpan<byte> wire, out ulong value)
    {
        var length = wire[..Math.Min(10, wire.Length)].IndexOfAnyInRange((byte)0, (byte)0x7F) + 1;
        value = 0;
        for (var i = 0; i < length; i++)
        {
            value |= (ulong)(wire[i] & 0x7F) << (7 * i);
        }

        wire = wire[length..];
        return length > 0;
    }

    private void Walk(ReadOnlySpan<byte> wire, MessageDescriptor type)
    {
        Span<int> counts = stackalloc int[type.Fields.InDeclarationOrder().Count];
        while (TakeVarint(ref wire, out var tag))
        {
            var (kind, number) = (WireFormat.GetTagWireType((uint)tag), 0UL);
            ulong length = kind switch
            {
                WireFormat.WireType.Fixed64 => 8,
                WireFormat.WireType.Fixed32 => 4,
                WireFormat.WireType.Varint => TakeVarint(ref wire, out _) ? 0 : ulong.MaxValue,
                WireFormat.WireType.LengthDelimited => TakeVarint(ref wire, out number) ? number : ulong.MaxValue,
                _ => throw new InvalidInputException(
                    "",
                    "MALFORMED_REQUEST",
                    "This is not a protobuf message of the API."
                ),
            };
            if (length > (ulong)wire.Length)
            {
                return;
            }

            // The parser keeps an unknown field as an object of its own.
            var field = type.FindFieldByNumber(WireFormat.GetTagFieldNumber((uint)tag));
            Count(
                field,
                field is null ? 0 : ++counts[field.Index],
                isObject: field is null or { FieldType: FieldType.Message }
            );
            if (field is { FieldType: FieldType.Message })
            {
                Walk(wire[..(int)length], field.MessageType);
            }

            wire = wire[(int)length..];
        }
    }

    private void Walk(ref Utf8JsonReader json, MessageDescriptor? type)
    {
        if (json.TokenType != JsonTokenType.StartObject || type is null)
        {
            json.Skip();
            return;
        }

        var fields = type.Fields.InDeclarationOrder();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.GetString()!;
            var field = fields.FirstOrDefault(known => known.JsonName == name || known.Name == name)
                ?? throw new InvalidInputException(
                    "",
                    "UNKNOWN_FIELD",
                    $"{type.Name} has no field {Wording.Quote(name)}.{Spelling.Suggest(name, fields.Select(known => known.JsonName))}"
                );
            var isList = json.Read() && json.TokenType == JsonTokenType.StartArray;
            for (var count = 1; isList ? json.Read() && json.TokenType != JsonTokenType.EndArray : count == 1; count++)
            {
                Count(field, count, isObject: field.FieldType == FieldType.Message);
                Walk(ref json, field.FieldType == FieldType.Message ? field.MessageType : null);
            }
        }
    }

    private void Count(FieldDescriptor? field, int count, bool isObject)
    {
        if (count > SizeLimits.RequestsInBatch && MostIn.TryGetValue(field!.FullName, out var most) && count > most)
        {
            throw new InvalidInputException(
                field.JsonName,
                "TOO_LARGE",
                $"There are more {field.JsonName} than the limit of {most:N0}."
            );
        }

        if (isObject ? ++objects > SizeLimits.Objects : ++values > MostValues)
        {
            throw new InvalidInputException(
                "",
                "TOO_LARGE",
                $"There are more than the limit of {(isObject ? $"{SizeLimits.Objects:N0} objects" : $"{MostValues:N0} values")}."
            );
        }
    }
}
