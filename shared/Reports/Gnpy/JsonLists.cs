using System.Text.Json;
using System.Text.Json.Nodes;

namespace Lineweave.Reports.Gnpy;

/// <summary>Writes an object of lists entry by entry, so that a large one is never held whole.</summary>
internal static class JsonLists
{
    public static void Write(Stream output, params (string Name, IEnumerable<JsonObject> Entries)[] lists)
    {
        const int FlushBytes = 1 << 16;

        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        foreach (var (name, entries) in lists)
        {
            json.WriteStartArray(name);
            foreach (var entry in entries)
            {
                entry.WriteTo(json);
                if (json.BytesPending > FlushBytes)
                {
                    json.Flush();
                }
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
