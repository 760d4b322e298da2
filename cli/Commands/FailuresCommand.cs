using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli.Commands;

internal sealed class FailuresCommand
{
    private static readonly string[] Headings = ["failure", "of", ">dropped", ">share", ">switched", ">terminating"];

    private readonly Argument<string> problemFile = ProblemArguments.File("PROBLEM");
    private readonly Argument<string> designFile = new("DESIGN") { Description = "A valid design as JSON." };
    private readonly ProblemArguments problemArguments = new();
    private readonly Option<string> output = new("--output", "-o")
    {
        Description =
            "Where to write the failures in place of the table: .json or .csv, or - for JSON on standard output.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var failures = new FailuresCommand();
        var command = new Command("failures", "Show what the loss of each link, risk group or site drops, worst first.")
        {
            failures.problemFile,
            failures.designFile,
            failures.output,
        };
        failures.problemArguments.AddTo(command);
        command.SetAction(failures.Run);
        return command;
    }

    private static string[] RowOf(FailureImpact impact, long carriedUnits) =>
        [
            Headline.NameOf(impact.Kind),
            impact.Id,
            $"{impact.DroppedUnits:N0}",
            Headline.Percent(impact.DroppedUnits, carriedUnits),
            $"{impact.SwitchedUnits:N0}",
            impact.Kind == FailureKind.Site ? $"{impact.TerminatingUnits:N0}" : "",
        ];

    private int Run(ParseResult parsed)
    {
        var problemPath = parsed.GetRequiredValue(problemFile);
        var designPath = parsed.GetRequiredValue(designFile);
        var inputs = problemArguments.Inputs(parsed, problemPath, designPath);
        var file = parsed.GetValue(output) is { } path ? new FailuresFile(path, inputs) : null;
        var problem = problemArguments.Read(parsed, problemPath, allowsNoDemands: true);
        var design = SavedDesign.ReadValid(designPath, problem);

        if (file is null)
        {
            var impacts = FailureAnalysis.Of(problem.Spec, design);
            var carriedUnits = design.Routes.Sum(route => route.Units);
            Table.Write(Console.Out, Headings, impacts.Select(impact => RowOf(impact, carriedUnits)));
        }
        else
        {
            file.Write(problem.Spec, design);
        }

        return ExitCode.Done;
    }
}
