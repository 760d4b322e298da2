using System.Globalization;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Lineweave.Formats.Json;

/// <summary>A field's value as text, in JSON or in a query: how to read it, and how to say what it must be.</summary>
internal static class FieldText
{
    /// <summary>Protobuf's mapping lets a whole number be written as 1.0 or 1e3.</summary>
    private const NumberStyles AnyNotation = NumberStyles.Float;

    private const int Base64Group = 4;

    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <summary>Durations and times are messages, but JSON writes them as text.</summary>
    public static bool IsObject(FieldDescriptor field) =>
        field.FieldType == FieldType.Message
        && !Holds(field, Duration.Descriptor)
        && !Holds(field, Timestamp.Descriptor);

    /// <summary>What the field takes, in words that follow "Expected".</summary>
    public static string FormOf(FieldDescriptor field) =>
        field.FieldType switch
        {
            FieldType.String => "text in quotes",
            FieldType.Bool => "true or false",
            FieldType.Bytes => "bytes as base64 text",
            FieldType.Double or FieldType.Float => "a number",
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => "a whole number that fits 32 bits",
            FieldType.Int64 or FieldType.SInt64 or FieldType.SFixed64 => "a whole number that fits 64 bits",
            FieldType.UInt32 or FieldType.Fixed32 => "a whole number from 0 up that fits 32 bits",
            FieldType.UInt64 or FieldType.Fixed64 => "a whole number from 0 up that fits 64 bits",
            FieldType.Enum => $"one of {string.Join(", ", field.EnumType.Values.Select(value => value.Name))}",
            _ when Holds(field, Duration.Descriptor) => "seconds as text that ends in 's', such as \"5s\" or \"0.5s\"",
            _ when Holds(field, Timestamp.Descriptor) => "a time such as \"2030-01-31T12:00:00Z\"",
            _ => "an object",
        };

    /// <returns>Null if the text does not have the field's form.</returns>
    public static object? Parse(FieldDescriptor field, string text) =>
        field.FieldType switch
        {
            FieldType.String => text,
            FieldType.Bool => bool.TryParse(text, out var truth) ? truth : null,
            FieldType.Bytes => ParseBase64(text),
            FieldType.Enum => ParseEnum(field.EnumType, text),
            FieldType.Message => ParseMessage(field.MessageType, text),
            _ => ParseNumber(field, System.Text.Encoding.UTF8.GetBytes(text)),
        };

    public static bool IsNumber(FieldDescriptor field) =>
        field.FieldType
            is not (FieldType.String or FieldType.Bool or FieldType.Bytes or FieldType.Enum or FieldType.Message);

    /// <returns>Null if the digits are no number of the field's type.</returns>
    public static object? ParseNumber(FieldDescriptor field, ReadOnlySpan<byte> digits) =>
        field.FieldType switch
        {
            FieldType.Double => ParseNumber<double>(digits),
            FieldType.Float => ParseNumber<float>(digits),
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => ParseNumber<int>(digits),
            FieldType.UInt32 or FieldType.Fixed32 => ParseNumber<uint>(digits),
            FieldType.UInt64 or FieldType.Fixed64 => ParseNumber<ulong>(digits),
            _ => ParseNumber<long>(digits),
        };

    private static object? ParseNumber<T>(ReadOnlySpan<byte> digits)
        where T : System.Numerics.INumberBase<T> =>
        T.TryParse(digits, AnyNotation, Culture, out var number) ? number : null;

    private static bool Holds(FieldDescriptor field, MessageDescriptor type) =>
        field.MessageType.FullName == type.FullName;

    private static object? ParseEnum(EnumDescriptor type, string text)
    {
        var isNumber = int.TryParse(text, NumberStyles.Integer, Culture, out var number);
        var value = isNumber ? type.FindValueByNumber(number) : type.FindValueByName(text);
        return value is null ? null : System.Enum.ToObject(type.ClrType, value.Number);
    }

    /// <summary>Protobuf's mapping also takes the alphabet for URLs, and text without padding.</summary>
    private static ByteString? ParseBase64(string text)
    {
        var standard = text.Replace('-', '+').Replace('_', '/');
        var digits = standard.Count(character => !char.IsWhiteSpace(character));
        var padding = (Base64Group - (digits % Base64Group)) % Base64Group;
        var bytes = new byte[digits];
        var isValid = Convert.TryFromBase64String(standard + new string('=', padding), bytes, out var length);
        return isValid ? ByteString.CopyFrom(bytes, 0, length) : null;
    }

    private static IMessage? ParseMessage(MessageDescriptor type, string text)
    {
        try
        {
            return type.Parser.ParseJson(JsonSerializer.Serialize(text));
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
