using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Google.Protobuf.Reflection;
using Lineweave.Core.Model.Validation;
using Lineweave.Formats.Json;
using Lineweave.Mapping;

namespace Lineweave.Formats;

/// <summary>The JSON form of <c>lineweave.v1.Design</c>.</summary>
internal static class DesignJson
{
    public static Design Read(ReadOnlyMemory<byte> content, int mostObjects = int.MaxValue)
    {
        // Windows PowerShell saves redirected output as UTF-16.
        if (TextDecoder.IsWide(content.Span))
        {
            content = TextDecoder.ToUtf8(new SourceFile("", content), option: null, new Findings());
        }

        var faults = new Faults();
        var design = MessageReader.Read<V1.Design>(content.Span, faults, mostObjects);
        faults.ThrowIfAny();
        return design.ToModel();
    }

    /// <summary>Routes come last and are streamed: on the largest problems they run to hundreds of megabytes.</summary>
    public static void Write(Design design, Stream output)
    {
        var message = design.ToMessageWithoutRoutes();
        var fields = MessageWriter.WithDefaults.Fields(message, "  ", IsBeforeRoutes);
        var head = string.Join(",\n", fields);
        output.Write(Encoding.UTF8.GetBytes($"{{\n{head},\n  \"routes\": ["));

        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(
            buffer,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true }
        );
        foreach (var (index, route) in design.Routes.Index())
        {
            WriteRoute(route, json);
            json.Flush();
            output.Write(index == 0 ? "\n    "u8 : ",\n    "u8);
            output.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
            json.Reset();
        }

        output.Write("\n  ]\n}\n"u8);
    }

    private static bool IsBeforeRoutes(FieldDescriptor field) => field.FieldNumber != V1.Design.RoutesFieldNumber;

    private static void WriteRoute(Route route, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("demand"u8, route.Demand);
        WriteInt64("units"u8, route.Units, json);
        json.WriteNumber("lengthKm"u8, route.LengthKm);
        json.WriteNumber("detourKm"u8, route.DetourKm);
        if (route.Live)
        {
            json.WriteBoolean("live"u8, true);
        }

        WriteSections(route.Sections, json);
        if (route.Backup is { } backup)
        {
            json.WriteStartObject("backup"u8);
            json.WriteNumber("lengthKm"u8, backup.LengthKm);
            WriteSections(backup.Sections, json);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteSections(IEnumerable<Section> sections, Utf8JsonWriter json)
    {
        json.WriteStartArray("sections"u8);
        foreach (var section in sections)
        {
            WriteSection(section, json);
        }

        json.WriteEndArray();
    }

    private static void WriteSection(Section section, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("lineSystem"u8, section.LineSystem);
        json.WriteString("source"u8, section.Source);
        json.WriteString("target"u8, section.Target);
        json.WriteStartArray("links"u8);
        foreach (var link in section.Links)
        {
            json.WriteStringValue(link);
        }

        json.WriteEndArray();
        json.WriteStartArray("wavelengths"u8);
        foreach (var range in section.Wavelengths)
        {
            json.WriteStartObject();
            WriteInt64("first"u8, range.First, json);
            WriteInt64("count"u8, range.Count, json);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteIfSet("gsnrDb"u8, section.GsnrDb, json);
        WriteIfSet("marginDb"u8, section.MarginDb, json);
        json.WriteEndObject();
    }

    private static void WriteIfSet(ReadOnlySpan<byte> name, double? value, Utf8JsonWriter json)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    private static void WriteInt64(ReadOnlySpan<byte> name, long value, Utf8JsonWriter json) =>
        json.WriteString(name, value.ToString(CultureInfo.InvariantCulture));
}
