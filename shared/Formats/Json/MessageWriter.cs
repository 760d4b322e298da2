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
    public IEnumerable<string> Fields(IMessage message, string indent, Func<FieldDescriptor, bool> include)
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder().Where(include))
        {
            if (!field.HasPresence || field.Accessor.HasValue(message))
            {
                var value = Value(field.Accessor.GetValue(message), indent);
                yield return $"{indent}\"{field.JsonName}\": {value}";
            }
        }
    }

    /// <summary>A message or a list over several lines, or any other value on one.</summary>
    public string Value(object value, string indent)
    {
        var deeper = indent + "  ";
        switch (value)
        {
            case IList { Count: > 0 } list:
                var items = list.Cast<object>().Select(item => deeper + OneLine(item));
                return Block('[', items, indent, ']');
            case IMessage message:
                var fields = Fields(message, deeper, include: _ => true);
                return Block('{', fields, indent, '}');
            default:
                return OneLine(value);
        }
    }

    private static string Block(char open, IEnumerable<string> lines, string indent, char close)
    {
        var body = string.Join(",\n", lines);
        return $"{open}\n{body}\n{indent}{close}";
    }

    private string OneLine(object value)
    {
        using var text = new StringWriter();
        formatter.WriteValue(text, value);
        return text.ToString();
    }
}
