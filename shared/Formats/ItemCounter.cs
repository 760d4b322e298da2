using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats;

/// <summary>
/// Counts the items of an encoded message against the size limits, without building any. What is malformed is left to
/// the parser.
/// </summary>
internal sealed class ItemCounter
{
    private const int MostValues = 16_000_000;

    /// <summary>The least of <see cref="MostIn"/>. A shorter list needs no look-up.</summary>
    private const int LeastListLimit = SizeLimits.RequestsInBatch;

    // A varint has seven bits to a byte, and the eighth is set on every byte but its last.
    private const int VarintBits = 7;
    private const byte VarintMask = 0x7F;
    private const int MostVarintBytes = 10;

    private static readonly Dictionary<string, (int Most, string Things)> MostIn = new()
    {
        ["lineweave.v1.Network.nodes"] = (SizeLimits.Nodes, "nodes"),
        ["lineweave.v1.Network.links"] = (SizeLimits.Links, "links"),
        ["lineweave.v1.Link.course"] = (SizeLimits.Waypoints, "waypoints"),
        ["lineweave.v1.Problem.demands"] = (SizeLimits.Demands, "demands"),
        ["lineweave.v1.Problem.line_systems"] = (SizeLimits.Links, "lineSystems"),
        ["lineweave.v1.BatchStartSolveRequest.requests"] = (SizeLimits.RequestsInBatch, "requests"),
    };

    private int objects;
    private int values;

    public static void CheckWire(ReadOnlySpan<byte> wire, MessageDescriptor type) => new ItemCounter().Walk(wire, type);

    /// <summary>Also refuses a misspelt field, which transcoding would pass over in silence.</summary>
    public static void CheckJson(ReadOnlySpan<byte> json, MessageDescriptor type)
    {
        var reader = new Utf8JsonReader(TextDecoder.WithoutUtf8Mark(json));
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
        var head = wire[..Math.Min(MostVarintBytes, wire.Length)];
        var length = head.IndexOfAnyInRange((byte)0, VarintMask) + 1;
        value = 0;
        for (var i = 0; i < length; i++)
        {
            value |= (ulong)(wire[i] & VarintMask) << (VarintBits * i);
        }

        wire = wire[length..];
        return length > 0;
    }

    /// <summary>Passes a field's varint, if it has one, and says how many of its bytes remain.</summary>
    /// <returns>Null if the varint is cut short.</returns>
    private static ulong? TakeLength(ref ReadOnlySpan<byte> wire, uint tag) =>
        WireFormat.GetTagWireType(tag) switch
        {
            WireFormat.WireType.Fixed64 => sizeof(long),
            WireFormat.WireType.Fixed32 => sizeof(int),
            WireFormat.WireType.Varint => TakeVarint(ref wire, out _) ? 0 : null,
            WireFormat.WireType.LengthDelimited => TakeVarint(ref wire, out var length) ? length : null,
            _ => throw new InvalidInputException("", "MALFORMED_REQUEST", "This is not a protobuf message of the API."),
        };

    private static FieldDescriptor FieldNamed(string name, MessageDescriptor type)
    {
        var fields = type.Fields.InDeclarationOrder();
        var field = fields.FirstOrDefault(known => known.JsonName == name || known.Name == name);
        if (field is null)
        {
            var suggestion = Spelling.Suggest(name, fields.Select(known => known.JsonName));
            throw new InvalidInputException(
                "",
                "UNKNOWN_FIELD",
                $"{type.Name} has no field {Quote(name)}.{suggestion}"
            );
        }

        return field;
    }

    private static void CheckListLength(FieldDescriptor field, int count)
    {
        if (count > LeastListLimit && MostIn.TryGetValue(field.FullName, out var limit) && count > limit.Most)
        {
            throw new InvalidInputException(
                field.JsonName,
                "TOO_LARGE",
                $"There are more {limit.Things} than the limit of {limit.Most:N0}."
            );
        }
    }

    private void Walk(ReadOnlySpan<byte> wire, MessageDescriptor type)
    {
        Span<int> counts = stackalloc int[type.Fields.InDeclarationOrder().Count];
        while (TakeVarint(ref wire, out var tag))
        {
            var length = TakeLength(ref wire, (uint)tag);
            if (length is null || length > (ulong)wire.Length)
            {
                return;
            }

            var content = wire[..(int)length];
            wire = wire[content.Length..];
            var field = type.FindFieldByNumber(WireFormat.GetTagFieldNumber((uint)tag));
            if (field is null)
            {
                // The parser keeps an unknown field as an object of its own.
                CountObject();
                continue;
            }

            counts[field.Index]++;
            CheckListLength(field, counts[field.Index]);
            if (field.FieldType == FieldType.Message)
            {
                CountObject();
                Walk(content, field.MessageType);
            }
            else
            {
                CountValue();
            }
        }
    }

    private void Walk(ref Utf8JsonReader json, MessageDescriptor type)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            json.Skip();
            return;
        }

        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var field = FieldNamed(json.GetString()!, type);
            json.Read();
            if (json.TokenType == JsonTokenType.StartArray)
            {
                WalkList(ref json, field);
            }
            else
            {
                WalkItem(ref json, field);
            }
        }
    }

    private void WalkList(ref Utf8JsonReader json, FieldDescriptor field)
    {
        var count = 0;
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            count++;
            CheckListLength(field, count);
            WalkItem(ref json, field);
        }
    }

    private void WalkItem(ref Utf8JsonReader json, FieldDescriptor field)
    {
        if (field.FieldType == FieldType.Message)
        {
            CountObject();
            Walk(ref json, field.MessageType);
        }
        else
        {
            CountValue();
            json.Skip();
        }
    }

    private void CountObject()
    {
        objects++;
        if (objects > SizeLimits.Objects)
        {
            throw new InvalidInputException(
                "",
                "TOO_LARGE",
                $"There are more than the limit of {SizeLimits.Objects:N0} objects."
            );
        }
    }

    private void CountValue()
    {
        values++;
        if (values > MostValues)
        {
            throw new InvalidInputException(
                "",
                "TOO_LARGE",
                $"There are more than the limit of {MostValues:N0} values."
            );
        }
    }
}
