using System.Globalization;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace Lineweave.Reports.Map;

/// <summary>Makes SVG elements.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    /// <summary>A part that is a pair of name and value becomes an attribute. The others are content.</summary>
    public static XElement Tag(string name, params object?[] parts) => new(Namespace + name, parts.Select(ContentOf));

    public static XAttribute Attribute(string name, object value) =>
        new(name, value is double number ? number.ToString("0.##", CultureInfo.InvariantCulture) : value);

    private static object? ContentOf(object? part) =>
        part is ITuple pair ? Attribute((string)pair[0]!, pair[1]!) : part;
}
