using System.CommandLine;
using Lineweave.Cli.Files;

namespace Lineweave.Cli.Commands;

internal sealed class ReportCommand
{
    private readonly Argument<string> problemFile = ProblemArguments.File("PROBLEM");
    private readonly Argument<string> designFile = new("DESIGN")
    {
        Description = "A design as JSON. Unless an option names an output, its report goes beside it as .html.",
    };
    private readonly Option<string> gnpyFolder = new("--gnpy")
    {
        Description = "Where to write topology.json and requests.json, from which GNPy confirms the design.",
        HelpName = "DIR",
    };
    private readonly ProblemArguments problemArguments = new();
    private readonly OutputArguments outputArguments = new();

    public static Command Create()
    {
        var report = new ReportCommand();
        var command = new Command("report", "Write the report or the exports of a saved design.")
        {
            report.problemFile,
            report.designFile,
        };
        report.outputArguments.AddTo(command);
        command.Add(report.gnpyFolder);
        report.problemArguments.AddTo(command);
        command.SetAction(report.Run);
        return command;
    }

    private static string[] OtherOutputs(ParseResult parsed)
    {
        var outputs = parsed.GetValue<string[]>("--output") ?? [];
        return parsed.GetValue<string>("--report") is { } report ? [.. outputs, report] : outputs;
    }

    private int Run(ParseResult parsed)
    {
        var problemPath = parsed.GetRequiredValue(problemFile);
        var designPath = parsed.GetRequiredValue(designFile);
        var problem = problemArguments.Read(parsed, problemPath, allowsNoDemands: true);
        var design = SavedDesign.ReadValid(designPath, problem);
        var inputs = problemArguments.Inputs(parsed, problemPath, designPath);
        var gnpy = parsed.GetValue(gnpyFolder) is { } folder ? new GnpyFiles(folder, inputs) : null;
        var files = outputArguments.Read(parsed, inputs);
        if (files.IsEmpty && gnpy is null)
        {
            var isPiped = designPath == InputFile.StandardInput;
            var report = isPiped ? "report.html" : Path.ChangeExtension(designPath, ".html");
            new DesignFiles([], report, inputs).Write(problem.Spec, design);
            Console.Error.WriteLine($"Wrote {PlainText.Of(report)}.");
        }
        else
        {
            files.CheckSuits(problem.Spec);
            gnpy?.CheckApartFrom(OtherOutputs(parsed));
            gnpy?.Write(problem.Spec, design);
            files.Write(problem.Spec, design);
        }

        return ExitCode.Done;
    }
}
