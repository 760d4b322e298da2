using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Lineweave.Formats.Json;

/// <summary>Writes a design's routes in protobuf's JSON mapping, one to a line.</summary>
/// <remarks>Routes name the same few nodes and links millions of times, so each name is escaped only once.</remarks>
internal sealed class RouteWriter
{
    /// <summary>The text goes to the stream in pieces of about this size.</summary>
    private const int BytesPerPiece = 1 << 16;

    /// <summary>No long or double takes more.</summary>
    private const int MostBytesOfNumber = 32;

    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Dictionary<string, byte[]> quotedNames = [];

    public static void WriteAll(IReadOnlyList<Route> routes, Stream output)
    {
        var writer = new RouteWriter();
        for (var index = 0; index < routes.Count; index++)
        {
            writer.Write(index == 0 ? "\n    "u8 : ",\n    "u8);
            writer.WriteRoute(routes[index]);
            if (writer.text.WrittenCount >= BytesPerPiece || index == routes.Count - 1)
            {
                output.Write(writer.text.WrittenSpan);
                writer.text.ResetWrittenCount();
            }
        }
    }

    private static byte[] Quote(string name)
    {
        var escaped = JsonEncodedText.Encode(Encoding.UTF8.GetBytes(name), JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
        return [(byte)'"', .. escaped.EncodedUtf8Bytes, (byte)'"'];
    }

    private void WriteRoute(Route route)
    {
        Write("{\"demand\":"u8);
        Write(Quote(route.Demand));
        WriteInt64(",\"units\":"u8, route.Units);
        WriteDouble(",\"lengthKm\":"u8, route.LengthKm);
        WriteDouble(",\"detourKm\":"u8, route.DetourKm);
        if (route.Live)
        {
            Write(",\"live\":true"u8);
        }

        WriteSections(route.Sections);
        if (route.Backup is { } backup)
        {
            WriteDouble(",\"backup\":{\"lengthKm\":"u8, backup.LengthKm);
            WriteSections(backup.Sections);
            Write("}"u8);
        }

        Write("}"u8);
    }

    private void WriteSections(IReadOnlyList<Section> sections)
    {
        Write(",\"sections\":["u8);
        for (var index = 0; index < sections.Count; index++)
        {
            WriteCommaBefore(index);
            WriteSection(sections[index]);
        }

        Write("]"u8);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteSection(Section section)
    {
        WriteName("{\"lineSystem\":"u8, section.LineSystem);
        WriteName(",\"source\":"u8, section.Source);
        WriteName(",\"target\":"u8, section.Target);
        Write(",\"links\":["u8);
        var linkCount = section.Links.Count;
        for (var index = 0; index < linkCount; index++)
        {
            WriteName(index == 0 ? [] : ","u8, section.Links[index]);
        }

        Write("],\"wavelengths\":["u8);
        for (var index = 0; index < section.Wavelengths.Count; index++)
        {
            var range = section.Wavelengths[index];
            WriteCommaBefore(index);
            WriteInt64("{\"first\":"u8, range.First);
            WriteInt64(",\"count\":"u8, range.Count);
            Write("}"u8);
        }

        Write("]"u8);
        WriteDouble(",\"gsnrDb\":"u8, section.GsnrDb);
        WriteDouble(",\"marginDb\":"u8, section.MarginDb);
        Write("}"u8);
    }

    private void WriteCommaBefore(int index) => Write(index == 0 ? [] : ","u8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteName(ReadOnlySpan<byte> before, string name)
    {
        if (!quotedNames.TryGetValue(name, out var quoted))
        {
            quoted = Quote(name);
            quotedNames[name] = quoted;
        }

        Write(before);
        Write(quoted);
    }

    /// <summary>Protobuf's mapping puts 64 bits in quotes.</summary>
    private void WriteInt64(ReadOnlySpan<byte> before, long value)
    {
        Write(before);
        Write("\""u8);
        value.TryFormat(text.GetSpan(MostBytesOfNumber), out var length, provider: CultureInfo.InvariantCulture);
        text.Advance(length);
        Write("\""u8);
    }

    /// <summary>Leaves out a value that is not set. Protobuf's mapping puts one that is not finite in quotes.</summary>
    private void WriteDouble(ReadOnlySpan<byte> before, double? value)
    {
        if (value is not { } number)
        {
            return;
        }

        if (!double.IsFinite(number))
        {
            WriteName(before, number.ToString(CultureInfo.InvariantCulture));
            return;
        }

        Write(before);
        number.TryFormat(text.GetSpan(MostBytesOfNumber), out var length, provider: CultureInfo.InvariantCulture);
        text.Advance(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(text.GetSpan(bytes.Length));
        text.Advance(bytes.Length);
    }
}
