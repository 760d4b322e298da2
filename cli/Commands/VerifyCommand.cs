using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var problemFile = ProblemArguments.File("PROBLEM");
        var problemArguments = new ProblemArguments();
        var designFile = new Argument<string>("DESIGN")
        {
            Description = "A design as JSON, from Lineweave or from anywhere else.",
        };
        var command = new Command("verify", "Check and price a design, and list every violation.")
        {
            problemFile,
            designFile,
        };
        problemArguments.AddTo(command);
        command.SetAction(parsed =>
        {
            var problem = problemArguments.Read(parsed, parsed.GetRequiredValue(problemFile), allowsNoDemands: true);
            var design = InputFile.ReadDesign(parsed.GetRequiredValue(designFile));
            if (problem.Spec is { Objective: Objective.Price, Prices: null })
            {
                Console.Error.WriteLine("note: No prices were given, so the default list was used.");
            }

            SavedDesign.NoteIfGrown(design, problem);
            return Report(Verifier.Verify(problem, design), design);
        });
        return command;
    }

    private static int Report(Verdict verdict, Design design)
    {
        var figures = $"cost {verdict.Cost:N0}, {Count(verdict.UnservedUnits, "unserved unit")}";
        if (verdict.UnprotectedUnits > 0 || design.Routes.Any(route => route.Backup is not null))
        {
            figures += $", {Count(verdict.UnprotectedUnits, "unprotected unit")}";
        }

        if (verdict.Price is { } price)
        {
            figures += $", price {price:#,0.##}";
        }

        if (verdict.Violations.Count == 0)
        {
            var proviso = design.RepeatedNodesAllowed ? " with repeated nodes allowed" : "";
            Console.WriteLine($"valid{proviso}: {figures}");
            return ExitCode.Done;
        }

        Console.WriteLine($"invalid: {Count(verdict.Violations.Count, "violation")}; {figures}");
        FaultList.Write(Console.Out, "  ", verdict.Violations);
        if (SavedDesign.HintFor(verdict) is { } hint)
        {
            Console.Error.WriteLine($"note: {hint}");
        }

        return ExitCode.Failure;
    }
}
