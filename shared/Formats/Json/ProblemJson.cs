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
            Report(refusal.Faults, contents);
            contents.Findings.ThrowIfFaulty();
        }

        Report(faults.All, contents);
    }

    public static void Write(ProblemSpec problem, Stream output)
    {
        var json = MessageWriter.Brief.Value(problem.ToMessage(), indent: "");
        output.Write(Encoding.UTF8.GetBytes(json + "\n"));
    }

    private static void Report(IEnumerable<Fault> faults, FileContents contents)
    {
        foreach (var fault in faults)
        {
            contents.Findings.Add(contents.Place.File, fault);
        }
    }
}
