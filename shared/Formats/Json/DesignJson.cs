using System.Text;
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

        RouteWriter.WriteAll(design.Routes, output);
        output.Write("\n  ]\n}\n"u8);
    }

    private static bool IsBeforeRoutes(FieldDescriptor field) => field.FieldNumber != V1.Design.RoutesFieldNumber;
}
