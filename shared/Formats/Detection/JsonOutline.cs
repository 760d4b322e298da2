using System.Text.Json;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Detection;

/// <summary>
/// The keys near the top of a JSON object, as far as the text is valid. They tell Lineweave's own form, which may be
/// very large, without a tree being built.
/// </summary>
internal sealed class JsonOutline
{
    /// <summary>How many of an object's keys are searched for the signs of a format.</summary>
    private const int MostKeys = 1_000;

    private const string Network = "network";

    private static readonly string[] OwnKeys =
    [
        "demands",
        "limits",
        "lineSystems",
        "line_systems",
        "liveRoutes",
        "live_routes",
        "freedRoutes",
        "freed_routes",
    ];

    private static readonly string[] MinorOwnKeys = ["name", "prices", "objective"];

    /// <summary>Null unless "network" holds an object.</summary>
    private HashSet<string>? networkKeys;
    private readonly bool isObject;
    private bool hasForeignNodes;

    public JsonOutline(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, JsonItem.Leniency);
        try
        {
            isObject = reader.Read() && reader.TokenType == JsonTokenType.StartObject;
            while (isObject && networkKeys is null && NextKey(ref reader, TopKeys) is { } key)
            {
                if (key == Network && reader.TokenType == JsonTokenType.StartObject)
                {
                    ReadNetwork(ref reader);
                }
                else
                {
                    reader.Skip();
                }
            }

            var isAtEnd = reader is { TokenType: JsonTokenType.EndObject, CurrentDepth: 0 };
            var rest = json[(int)reader.BytesConsumed..].TrimStart(" \t\r\n"u8);
            IsSequence = isAtEnd && rest is [(byte)'{', ..];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader that takes the file says where.
        }
    }

    /// <summary>No further than Lineweave's own "network".</summary>
    public HashSet<string> TopKeys { get; } = [];

    /// <summary>Whether another object follows the first, as in JSON Lines.</summary>
    public bool IsSequence { get; }

    public bool IsDesign => TopKeys.Overlaps(["cost", "routes"]) && !TopKeys.Overlaps([Network, "nodes"]);

    /// <summary>Whether it is meant as Lineweave's own form, though perhaps with mistakes.</summary>
    public bool IsOwnForm
    {
        get
        {
            if (networkKeys is not null)
            {
                var hasOwnLists = networkKeys.Count == 0 || networkKeys.Overlaps(["nodes", "links"]);
                var isForeign = hasForeignNodes || networkKeys.Overlaps(["edges", "network-id"]);
                return !isForeign && (hasOwnLists || TopKeys.Overlaps(OwnKeys));
            }

            var isGraph = TopKeys.Overlaps(["nodes", "edges", "links", "elements"]);
            var hasOwnKeys = TopKeys.Overlaps(isGraph ? OwnKeys.Except(["demands"]) : OwnKeys);
            return isObject && (hasOwnKeys || TopKeys.IsSubsetOf(MinorOwnKeys));
        }
    }

    /// <summary>Whether a key is a slip of the pen for "network".</summary>
    public bool HasMisspeltNetwork =>
        TopKeys.Any(key => key is not (Network or "networks") && Spelling.Suggest(key, [Network]).Length > 0);

    /// <summary>Adds the next key of an object, and moves on to its value. Null at the object's end.</summary>
    private static string? NextKey(ref Utf8JsonReader reader, HashSet<string> keys)
    {
        if (keys.Count >= MostKeys || !reader.Read() || reader.TokenType != JsonTokenType.PropertyName)
        {
            return null;
        }

        var key = reader.GetString()!;
        keys.Add(key);
        reader.Read();
        return key;
    }

    /// <summary>Works on a copy of the reader, which stands at the start of a list.</summary>
    private static bool StartsWithYangNode(Utf8JsonReader reader)
    {
        var keys = new HashSet<string>();
        var hasObject = reader.TokenType == JsonTokenType.StartArray && reader.Read();
        while (hasObject && NextKey(ref reader, keys) is not null)
        {
            reader.Skip();
        }

        return keys.Contains("node-id");
    }

    private void ReadNetwork(ref Utf8JsonReader reader)
    {
        networkKeys = [];
        while (NextKey(ref reader, networkKeys) is { } key)
        {
            hasForeignNodes |= key == "nodes" && StartsWithYangNode(reader);
            reader.Skip();
        }
    }
}
