using Lineweave.Core.Validation;
using Lineweave.Formats.Json;
using Lineweave.Mapping;

namespace Lineweave.Formats;

/// <summary>The JSON form of <c>lineweave.v1.Problem</c>.</summary>
internal static class ProblemJson
{
    public static ProblemSpec Read(ReadOnlySpan<byte> json, Faults faults) => MessageReader.Read<V1.Problem>(json, faults).ToModel();
}
