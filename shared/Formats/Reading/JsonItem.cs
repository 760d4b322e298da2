using System.Runtime.InteropServices;
using System.Text.Json;

namespace Lineweave.Formats.Reading;

/// <summary>A value in another program's JSON. It knows its line, and asking for what is not there gives an empty item.</summary>
internal readonly struct JsonItem
{
    private const int MostTokens = 12_000_000;

    private readonly JsonElement element;
    private readonly Source source;

    private JsonItem(JsonElement element, Source source) => (this.element, this.source) = (element, source);

    public static JsonReaderOptions Leniency =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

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

    public IEnumerable<JsonItem> Items =>
        this is var self && element.ValueKind == JsonValueKind.Array
            ? element.EnumerateArray().Select(item => new JsonItem(item, self.source))
            : [];

    public IEnumerable<(string Key, JsonItem Value)> Members =>
        this is var self && element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().Select(member => (member.Name, new JsonItem(member.Value, self.source)))
            : [];

    public JsonItem this[string key] =>
        new(
            element.ValueKind == JsonValueKind.Object && element.TryGetProperty(key, out var value) ? value : default,
            source
        );

    public static JsonDocument Parse(ReadOnlyMemory<byte> json, Place file, out JsonItem root)
    {
        var source = new Source(json, file);
        Screen(json.Span, source);
        var document = JsonDocument.Parse(
            json,
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        root = new JsonItem(document.RootElement, source);
        return document;
    }

    public static string Explain(JsonException error) =>
        $"This is not valid JSON. {error.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal)}";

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
                _ =
                    tokens > MostTokens
                        ? throw source.File.TooLarge($"The file has more than the limit of {MostTokens:N0} values.")
                    : reader.ValueIsEscaped ? reader.GetString()
                    : null;
            }
        }
        catch (JsonException error)
        {
            throw (source.File with { Line = (int)error.LineNumber.GetValueOrDefault() + 1 }).Malformed(Explain(error));
        }
        catch (InvalidOperationException)
        {
            throw source.PlaceOf(reader.ValueSpan).Malformed("This text has an escape that is not Unicode.");
        }
    }

    private sealed class Source(ReadOnlyMemory<byte> json, Place file)
    {
        private const int Block = 1 << 10;

        private readonly List<int> linesBeforeBlock = [0];

        public Place File => file;

        public Place PlaceOf(ReadOnlySpan<byte> part)
        {
            json.Span.Overlaps(part, out var offset);
            while (linesBeforeBlock.Count <= offset / Block)
            {
                linesBeforeBlock.Add(
                    linesBeforeBlock[^1]
                        + json.Span.Slice((linesBeforeBlock.Count - 1) * Block, Block).Count((byte)'\n')
                );
            }

            return file with
            {
                Line =
                    1
                    + linesBeforeBlock[offset / Block]
                    + json.Span[(offset / Block * Block)..offset].Count((byte)'\n'),
            };
        }
    }
}
