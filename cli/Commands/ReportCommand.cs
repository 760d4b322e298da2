using System.CommandLine;
using Lineweave.Cli.Files;

namespace Lineweave.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var (problemFile, problemArguments, outputArguments) = (
            ProblemArguments.File("PROBLEM"),
            new ProblemArguments(),
            new OutputArguments()
        );
        var designFile = new Argument<string>("DESIGN")
        {
            Description = "A design as JSON. Without --output or --report, its report goes beside it as .html.",
        };
        var command = new Command("report", "Write the report or the exports of a saved design.")
        {
            problemFile,
            designFile,
        };
        outputArguments.AddTo(command);
        problemArguments.AddTo(command);
        command.SetAction(parsed =>
        {
            var (problemPath, designPath) = (parsed.GetRequiredValue(problemFile), parsed.GetRequiredValue(designFile));
            var inputs = problemArguments.Inputs(parsed, problemPath, designPath);
            var (problem, design) = (
                problemArguments.Read(parsed, problemPath, allowsNoDemands: true),
                InputFile.ReadDesign(designPath)
            );
            var verdict = Verifier.Verify(problem, design);
            if (verdict.Violations.Count > 0)
            {
                throw new InvalidInputException([
                    new Fault(designPath, "INVALID_DESIGN", "This is not a valid design for that problem."),
                    .. verdict.Violations,
                ]);
            }

            var files = outputArguments.Read(parsed, inputs);
            if (files.IsEmpty)
            {
                var report = designPath == "-" ? "report.html" : Path.ChangeExtension(designPath, ".html");
                new DesignFiles([], report, inputs).Write(problem.Spec, design);
                Console.Error.WriteLine($"Wrote {PlainText.Of(report)}.");
            }
            else
            {
                files.CheckSuits(problem.Spec);
                files.Write(problem.Spec, design);
            }

            return ExitCode.Done;
        });
        return command;
    }
}
