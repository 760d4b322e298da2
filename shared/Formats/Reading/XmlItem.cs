using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Lineweave.Formats.Reading;

/// <summary>
/// An XML element that knows its line. Names are matched without their namespaces, which files often get wrong.
/// </summary>
internal sealed class XmlItem(XElement element, Place file)
{
    private const int MostDepth = 64;
    private const int MostAttributes = 1_000;
    private const int MostItems = 8_000_000;

    /// <summary>The parser's message may quote any amount of the file.</summary>
    private const int LongestCause = 300;

    public string Name => element.Name.LocalName;

    public string Namespace => element.Name.NamespaceName;

    public string Text => element.Value.Trim();

    public bool HasChildren => element.HasElements;

    public Place Place => file.AtLine(((IXmlLineInfo)element).LineNumber);

    public string? this[string attribute] => element.Attribute(attribute)?.Value;

    public static XmlItem Parse(ReadOnlyMemory<byte> utf8, Place file)
    {
        var text = Encoding.UTF8.GetString(utf8.Span.TrimStart(" \t\r\n"u8));
        var blankLines = utf8.Span[..utf8.Span.IndexOf((byte)'<')].Count((byte)'\n');

        // A DTD is skipped unread, so no entity is ever defined, fetched or expanded.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            LineNumberOffset = blankLines,
        };
        try
        {
            Screen(text, settings, file);
            using var reader = Open(text, settings);
            return new XmlItem(XElement.Load(reader, LoadOptions.SetLineInfo), file);
        }
        catch (XmlException error)
        {
            var withoutPosition = error.Message.Split(" Line ")[0];
            var cause = string.Concat(withoutPosition.Take(LongestCause));
            throw file.AtLine(error.LineNumber).Malformed($"This is not valid XML. {cause}");
        }
    }

    public IEnumerable<XmlItem> Children() => element.Elements().Select(child => new XmlItem(child, file));

    public IEnumerable<XmlItem> Children(string name) => Named(element.Elements(), name);

    public IEnumerable<XmlItem> Descendants(string name) => Named(element.Descendants(), name);

    public XmlItem? Child(string name) => Children(name).FirstOrDefault();

    /// <summary>An attribute, or the text of a child.</summary>
    public string Required(string name) =>
        this[name] ?? Child(name)?.Text ?? throw Place.Malformed($"Expected '{name}' in this {Quote(Name)}.");

    private static XmlReader Open(string text, XmlReaderSettings settings)
    {
        var names = new NameTable();
        var context = new XmlParserContext(names, new AnyPrefix(names), xmlLang: null, XmlSpace.None);
        return XmlReader.Create(new StringReader(text), settings, context);
    }

    /// <summary>Checks the limits before memory is spent on a tree.</summary>
    private static void Screen(string text, XmlReaderSettings settings, Place file)
    {
        using var reader = Open(text, settings);
        var items = 0;
        while (reader.Read())
        {
            if (reader.Depth > MostDepth || reader.AttributeCount > MostAttributes || items > MostItems)
            {
                var place = file.AtLine(((IXmlLineInfo)reader).LineNumber);
                throw place.TooLarge(
                    $"The XML is past a limit: {MostDepth} levels deep, {MostAttributes:N0} attributes an element, "
                        + $"or {MostItems:N0} items in all."
                );
            }

            items += 1 + reader.AttributeCount;
        }
    }

    private IEnumerable<XmlItem> Named(IEnumerable<XElement> elements, string name) =>
        elements.Where(other => other.Name.LocalName == name).Select(other => new XmlItem(other, file));

    /// <summary>GIS programs write prefixes such as xsi and gx without declaring them.</summary>
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
