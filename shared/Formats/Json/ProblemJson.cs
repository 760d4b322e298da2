using System.Text;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;
using Lineweave.Formats.Json;
using Lineweave.Mapping;

namespace Lineweave.Formats;

/// <summary>The JSON form of <c>lineweave.v1.Problem</c>.</summary>
internal static class ProblemJson
{
    public static void Read(ReadOnlySpan<byte> json, FileContents contents)
    {
        var faults = new Faults();
        try
        {
            contents.Whole = MessageReader.Read<V1.Problem>(json, faults, SizeLimits.Objects).ToModel();
        }
        catch (InvalidInputException refusal)
        {
            refusal.Faults.ToList().ForEach(fault => contents.Findings.Add(contents.Place.File, fault));
            contents.Findings.ThrowIfFaulty();
        }

        faults.All.ToList().ForEach(fault => contents.Findings.Add(contents.Place.File, fault));
    }

    public static void Write(ProblemSpec problem, Stream output) =>
        output.Write(
            Encoding.UTF8.GetBytes(
                $"{{\n{string.Join(",\n", MessageWriter.Brief.Fields(problem.ToMessage(), "  ", _ => true))}\n}}\n"
            )
        );
}
