using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Lineweave.Formats.Reading;

/// <summary>An XML element that knows its line. Names are matched without their namespaces, which files often get wrong.</summary>
internal sealed class XmlItem(XElement element, Place file)
{
    private const int MostDepth = 64;
    private const int MostAttributes = 1_000;
    private const int MostItems = 8_000_000;

    public string Name => element.Name.LocalName;

    public string Namespace => element.Name.NamespaceName;

    public string Text => element.Value.Trim();

    public Place Place => file with { Line = ((IXmlLineInfo)element).LineNumber };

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
            Screen(XmlReader.Create(new StringReader(text), settings), file);
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return new XmlItem(XElement.Load(reader, LoadOptions.SetLineInfo), file);
        }
        catch (XmlException error)
        {
            throw (file with { Line = error.LineNumber }).Malformed(
                $"This is not valid XML. {string.Concat(error.Message.Split(" Line ")[0].Take(300))}"
            );
        }
    }

    public IEnumerable<XmlItem> Children(string name) => Named(element.Elements(), name);

    public IEnumerable<XmlItem> Descendants(string name) => Named(element.Descendants(), name);

    public XmlItem? Child(string name) => Children(name).FirstOrDefault();

    /// <summary>An attribute, or the text of a child.</summary>
    public string Required(string name) =>
        this[name] ?? Child(name)?.Text ?? throw Place.Malformed($"Expected '{name}' in this {Quote(Name)}.");

    private static void Screen(XmlReader reader, Place file)
    {
        using (reader)
        {
            for (var items = 0; reader.Read(); items += 1 + reader.AttributeCount)
            {
                if (reader.Depth > MostDepth || reader.AttributeCount > MostAttributes || items > MostItems)
                {
                    throw (file with { Line = ((IXmlLineInfo)reader).LineNumber }).TooLarge(
                        $"The XML is past a limit: {MostDepth} levels deep, {MostAttributes:N0} attributes an element, or {MostItems:N0} items in all."
                    );
                }
            }
        }
    }

    private IEnumerable<XmlItem> Named(IEnumerable<XElement> elements, string name) =>
        elements.Where(other => other.Name.LocalName == name).Select(other => new XmlItem(other, file));
}
