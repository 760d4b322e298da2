using System.Collections;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Json;

/// <summary>
/// Reads protobuf's JSON mapping. Protobuf's own parser stops at the first fault and does not say where it is; this
/// one reports each with its path and line, and reads on.
/// </summary>
internal ref struct MessageReader
{
    private readonly ReadOnlySpan<byte> json;
    private readonly Faults faults;
    private readonly List<PathStep> path = [];
    private Utf8JsonReader reader;
    private int objectsLeft;

    // Lines are counted only when there is a fault, and from the fault before it.
    private int countedOffset;
    private int countedLine = 1;

    private MessageReader(ReadOnlySpan<byte> json, Faults faults, int mostObjects)
    {
        this.json = json;
        this.faults = faults;
        reader = new Utf8JsonReader(json);
        objectsLeft = mostObjects;
    }

    /// <summary>Faults in single fields are gathered, and the rest is returned.</summary>
    /// <exception cref="InvalidInputException">The text is not a JSON object at all.</exception>
    public static T Read<T>(ReadOnlySpan<byte> json, Faults faults, int mostObjects = int.MaxValue)
        where T : IMessage, new()
    {
        var message = new T();
        var reading = new MessageReader(TextDecoder.WithoutUtf8Mark(json), faults, mostObjects);
        try
        {
            reading.ReadDocument(message, "MALFORMED_FILE");
            return message;
        }
        catch (JsonException error)
        {
            throw new InvalidInputException([
                .. faults.All,
                new Fault($"line {error.LineNumber + 1}", "MALFORMED_FILE", JsonItem.Explain(error)),
            ]);
        }
    }

    /// <summary>Reads the body of a call.</summary>
    /// <exception cref="InvalidInputException">With every fault, each under the path of its field.</exception>
    public static IMessage ReadRequest(ReadOnlySpan<byte> json, MessageDescriptor type)
    {
        const string Malformed = "MALFORMED_REQUEST";
        var message = type.Parser.ParseFrom(ByteString.Empty);
        var faults = new Faults();
        var text = TextDecoder.WithoutUtf8Mark(json);
        var reading = new MessageReader(text, faults, SizeLimits.Objects);
        try
        {
            reading.ReadDocument(message, Malformed);
        }
        catch (JsonException error)
        {
            faults.Add(string.Join('.', reading.path), Malformed, BrokenSyntax.Explain(text, error));
        }

        faults.ThrowIfAny();
        return message;
    }

    private void ReadDocument(IMessage message, string reasonIfMalformed)
    {
        var isBlank = json.Trim(" \t\r\n"u8).IsEmpty;
        if (isBlank || !reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new InvalidInputException("", reasonIfMalformed, "Expected a JSON object, which starts with '{'.");
        }

        ReadFields(message);

        // This throws if anything follows the object.
        reader.Read();
    }

    private void ReadFields(IMessage message)
    {
        objectsLeft--;
        if (objectsLeft < 0)
        {
            throw new InvalidInputException(
                "",
                "TOO_LARGE",
                $"There are more than the limit of {SizeLimits.Objects:N0} objects."
            );
        }

        var fields = message.Descriptor.Fields.InDeclarationOrder();
        Span<bool> isSeen = stackalloc bool[fields.Count];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var field = Find(fields);
            var name = field?.JsonName ?? Text() ?? "?";
            path.Add(new PathStep(name));
            if (field is null)
            {
                RefuseUnknownField(name, message.Descriptor);
            }
            else if (isSeen[field.Index])
            {
                Refuse("REPEATED_FIELD", "This field is given twice.");
            }
            else
            {
                isSeen[field.Index] = true;
                if (reader.Read() && reader.TokenType != JsonTokenType.Null)
                {
                    ReadField(message, field);
                }
            }

            path.RemoveAt(path.Count - 1);
        }
    }

    private void ReadField(IMessage message, FieldDescriptor field)
    {
        if (!field.IsRepeated)
        {
            if (ReadValue(field) is { } value)
            {
                field.Accessor.SetValue(message, value);
            }
        }
        else if (reader.TokenType != JsonTokenType.StartArray)
        {
            Expected("a list");
        }
        else
        {
            var list = (IList)field.Accessor.GetValue(message);
            for (var index = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
            {
                path[^1] = new PathStep(field.JsonName, index);
                if (ReadValue(field) is { } item)
                {
                    list.Add(item);
                }
            }
        }
    }

    private object? ReadValue(FieldDescriptor field)
    {
        var token = reader.TokenType;
        if (token == JsonTokenType.StartObject && FieldText.IsObject(field))
        {
            var message = field.MessageType.Parser.ParseFrom(ReadOnlySpan<byte>.Empty);
            ReadFields(message);
            return message;
        }

        if (token == JsonTokenType.String && field.FieldType == FieldType.String)
        {
            return Text() ?? Expected("valid Unicode text");
        }

        return ReadScalar(field) ?? Expected(FieldText.FormOf(field));
    }

    /// <returns>Null if the token is no value for the field.</returns>
    private readonly object? ReadScalar(FieldDescriptor field)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.True or JsonTokenType.False when field.FieldType == FieldType.Bool:
                return reader.GetBoolean();

            // Protobuf's mapping lets any number be written in quotes.
            case JsonTokenType.Number
            or JsonTokenType.String when FieldText.IsNumber(field):
                return FieldText.ParseNumber(field, reader.ValueSpan);
            case JsonTokenType.Number when field.FieldType == FieldType.Enum:
                return FieldText.Parse(field, Encoding.UTF8.GetString(reader.ValueSpan));
            case JsonTokenType.String when field.FieldType != FieldType.Bool && !FieldText.IsObject(field):
                return Text() is { } text ? FieldText.Parse(field, text) : null;
            default:
                return null;
        }
    }

    private readonly FieldDescriptor? Find(IList<FieldDescriptor> fields)
    {
        var name = Text();
        for (var index = 0; index < fields.Count; index++)
        {
            var field = fields[index];
            if (field.JsonName == name || field.Name == name)
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>Null when the text has bytes or escapes that are not Unicode.</summary>
    private readonly string? Text()
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private object? Expected(string what)
    {
        var found = reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            _ => Wording.Quote(Encoding.UTF8.GetString(reader.ValueSpan)),
        };
        Refuse("WRONG_TYPE", $"Expected {what}, but found {found}.");
        return null;
    }

    private void RefuseUnknownField(string name, MessageDescriptor type)
    {
        var known = type.Fields.InDeclarationOrder().Select(field => field.JsonName).ToList();
        var help = Spelling.Suggest(name, known);
        if (help.Length == 0)
        {
            help = $" It has {Wording.Some(known, field => field, known.Count)}.";
        }

        Refuse("UNKNOWN_FIELD", $"{type.Name} has no field {Wording.Quote(name)}.{help}");
    }

    /// <summary>Records a fault at the current token, and passes over its value.</summary>
    private void Refuse(string reason, string message)
    {
        var offset = (int)reader.TokenStartIndex;
        countedLine += json[countedOffset..offset].Count((byte)'\n');
        countedOffset = offset;
        faults.Add(string.Join('.', path), reason, $"{message} (line {countedLine})");
        if (faults.All.Count >= Findings.MostFaults)
        {
            faults.ThrowIfAny();
        }

        reader.Skip();
    }

    /// <summary>A field, and in a list the index of an item.</summary>
    private readonly record struct PathStep(string Name, int? Index = null)
    {
        public override string ToString() => Index is null ? Name : $"{Name}[{Index}]";
    }
}
