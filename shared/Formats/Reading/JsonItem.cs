using System.Runtime.InteropServices;
using System.Text.Json;

namespace Lineweave.Formats.Reading;

/// <summary>
/// A value in another program's JSON. It knows its line, and asking for what is not there gives an empty item.
/// </summary>
internal readonly struct JsonItem
{
    private const int MostTokens = 12_000_000;

    private readonly JsonElement element;
    private readonly Source source;

    private JsonItem(JsonElement element, Source source)
    {
        this.element = element;
        this.source = source;
    }

    public static JsonReaderOptions Leniency =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => element.ValueKind == JsonValueKind.Array;

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public Place Place =>
        element.ValueKind == JsonValueKind.Undefined
            ? source.File
            : source.PlaceOf(JsonMarshal.GetRawUtf8Value(element));

    /// <summary>A string's text or a number's digits, since formats write ids and numbers both ways.</summary>
    public string? Text =>
        element.ValueKind switch
        {
            JsonValueKind.String => element.GetString(),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => element.GetRawText(),
            _ => null,
        };

    public IEnumerable<JsonItem> Items
    {
        get
        {
            if (element.ValueKind != JsonValueKind.Array)
            {
                yield break;
            }

            foreach (var item in element.EnumerateArray())
            {
                yield return new JsonItem(item, source);
            }
        }
    }

    public IEnumerable<(string Key, JsonItem Value)> Members
    {
        get
        {
            if (element.ValueKind != JsonValueKind.Object)
            {
                yield break;
            }

            foreach (var member in element.EnumerateObject())
            {
                yield return (member.Name, new JsonItem(member.Value, source));
            }
        }
    }

    public JsonItem this[string key]
    {
        get
        {
            if (element.ValueKind == JsonValueKind.Object && element.TryGetProperty(key, out var value))
            {
                return new JsonItem(value, source);
            }

            return new JsonItem(default, source);
        }
    }

    public static JsonDocument Parse(ReadOnlyMemory<byte> json, Place file, out JsonItem root)
    {
        var source = new Source(json, file);
        Screen(json.Span, source);
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = Leniency.AllowTrailingCommas,
            CommentHandling = Leniency.CommentHandling,
        };
        var document = JsonDocument.Parse(json, options);
        root = new JsonItem(document.RootElement, source);
        return document;
    }

    /// <summary>The parser's message, without its position and its advice to programmers.</summary>
    public static string Explain(JsonException error)
    {
        var withoutPosition = error.Message.Split(" LineNumber:")[0];
        var cause = withoutPosition.Replace(" Change the reader options.", "", StringComparison.Ordinal);
        return $"This is not valid JSON. {cause}";
    }

    /// <summary>The value under a key, or failing that under the same key in other letter case.</summary>
    public JsonItem InAnyCase(string key)
    {
        var exact = this[key];
        if (exact.Exists)
        {
            return exact;
        }

        var alike = Members.Where(member => member.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
        return alike.Select(member => member.Value).FirstOrDefault(exact);
    }

    public string Required(string key) =>
        this[key].Text ?? throw Place.Malformed($"Expected a value for '{key}' here.");

    /// <summary>Finds whatever would make the document or its strings fail later, before memory is spent.</summary>
    private static void Screen(ReadOnlySpan<byte> json, Source source)
    {
        var reader = new Utf8JsonReader(json, Leniency);
        try
        {
            for (var tokens = 0; reader.Read(); tokens++)
            {
                if (tokens > MostTokens)
                {
                    throw source.File.TooLarge($"The file has more than the limit of {MostTokens:N0} values.");
                }

                if (reader.ValueIsEscaped)
                {
                    // This throws on an escape that is not Unicode.
                    reader.GetString();
                }
            }
        }
        catch (JsonException error)
        {
            var line = (int)error.LineNumber.GetValueOrDefault() + 1;
            throw source.File.AtLine(line).Malformed(Explain(error));
        }
        catch (InvalidOperationException)
        {
            throw source.PlaceOf(reader.ValueSpan).Malformed("This text has an escape that is not Unicode.");
        }
    }

    private sealed class Source(ReadOnlyMemory<byte> json, Place file)
    {
        /// <summary>Lines are counted once for each block, so that no look-up scans more than one.</summary>
        private const int BlockBytes = 1 << 10;

        private readonly List<int> linesBeforeBlock = [0];

        public Place File => file;

        public Place PlaceOf(ReadOnlySpan<byte> part)
        {
            json.Span.Overlaps(part, out var offset);
            var block = offset / BlockBytes;
            while (linesBeforeBlock.Count <= block)
            {
                var start = (linesBeforeBlock.Count - 1) * BlockBytes;
                linesBeforeBlock.Add(linesBeforeBlock[^1] + LineEnds(start, start + BlockBytes));
            }

            var linesBefore = linesBeforeBlock[block] + LineEnds(block * BlockBytes, offset);
            return file.AtLine(linesBefore + 1);
        }

        private int LineEnds(int start, int end) => json.Span[start..end].Count((byte)'\n');
    }
}
