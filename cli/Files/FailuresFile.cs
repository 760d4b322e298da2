using System.Text;
using Lineweave.Formats.Json;
using Lineweave.Mapping;
using Lineweave.Reports.Tables;

namespace Lineweave.Cli.Files;

/// <summary>The file that a design's failures go to, in the format of its extension.</summary>
internal sealed class FailuresFile
{
    private readonly OutputFile file;
    private readonly bool isCsv;

    public FailuresFile(string path, string[] inputs)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".json" or ".csv" or ""))
        {
            var message = $"Lineweave writes no {extension} file of failures; expected .json or .csv.";
            throw new InvalidInputException(path, "UNKNOWN_FORMAT", message);
        }

        isCsv = extension == ".csv";
        file = new OutputFile(path, inputs);
    }

    public void Write(ProblemSpec problem, Design design)
    {
        if (isCsv)
        {
            var table = TableKind.Failures.Of(new Survey(problem, design));
            file.Write(stream => CsvExport.Write(table, stream));
            return;
        }

        // The API's answer, so that one reader serves both.
        var message = new V1.AnalyzeFailuresResponse
        {
            Failures = { FailureAnalysis.Of(problem, design).Select(impact => impact.ToMessage()) },
            CarriedUnits = design.Routes.Sum(route => route.Units),
        };
        var json = MessageWriter.WithDefaults.Value(message, indent: "");
        file.Write(stream => stream.Write(Encoding.UTF8.GetBytes(json + "\n")));
    }
}
