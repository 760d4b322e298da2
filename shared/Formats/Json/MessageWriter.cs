using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Lineweave.Formats.Json;

/// <summary>Writes protobuf's JSON mapping with one list item a line, which people can read and diff.</summary>
internal static class MessageWriter
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    /// <summary>Each field that has a value, as <c>"name": value</c>.</summary>
    public static IEnumerable<string> Fields(IMessage message, string indent, Func<FieldDescriptor, bool> include) =>
        from field in message.Descriptor.Fields.InDeclarationOrder()
        where include(field) && (!field.HasPresence || field.Accessor.HasValue(message))
        select $"{indent}\"{field.JsonName}\": {Value(field.Accessor.GetValue(message), indent)}";

    private static string Value(object value, string indent)
    {
        var deeper = indent + "  ";
        return value switch
        {
            IList { Count: > 0 } list => $"[\n{string.Join(",\n", list.Cast<object>().Select(item => deeper + OneLine(item)))}\n{indent}]",
            IMessage message => $"{{\n{string.Join(",\n", Fields(message, deeper, _ => true))}\n{indent}}}",
            _ => OneLine(value),
        };
    }

    private static string OneLine(object value)
    {
        using var text = new StringWriter();
        Formatter.WriteValue(text, value);
        return text.ToString();
    }
}
