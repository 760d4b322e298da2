using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Lineweave.Formats.Json;

/// <summary>Writes protobuf's JSON mapping with one list item a line, which people can read and diff.</summary>
internal sealed class MessageWriter(bool withDefaults)
{
    private readonly JsonFormatter formatter = new(
        JsonFormatter.Settings.Default.WithFormatDefaultValues(withDefaults)
    );

    /// <summary>For what programs read, which would miss a figure of 0.</summary>
    public static MessageWriter WithDefaults { get; } = new(withDefaults: true);

    /// <summary>For what people edit: a list's items leave out what is empty.</summary>
    public static MessageWriter Brief { get; } = new(withDefaults: false);

    /// <summary>Each field that has a value, as <c>"name": value</c>.</summary>
    public IEnumerable<string> Fields(IMessage message, string indent, Func<FieldDescriptor, bool> include) =>
        from field in message.Descriptor.Fields.InDeclarationOrder()
        where include(field) && (!field.HasPresence || field.Accessor.HasValue(message))
        select $"{indent}\"{field.JsonName}\": {Value(field.Accessor.GetValue(message), indent)}";

    private string Value(object value, string indent)
    {
        var deeper = indent + "  ";
        return value switch
        {
            IList { Count: > 0 } list =>
                $"[\n{string.Join(",\n", list.Cast<object>().Select(item => deeper + OneLine(item)))}\n{indent}]",
            IMessage message => $"{{\n{string.Join(",\n", Fields(message, deeper, _ => true))}\n{indent}}}",
            _ => OneLine(value),
        };
    }

    private string OneLine(object value)
    {
        using var text = new StringWriter();
        formatter.WriteValue(text, value);
        return text.ToString();
    }
}
