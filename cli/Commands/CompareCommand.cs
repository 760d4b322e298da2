using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli.Commands;

internal static class CompareCommand
{
    private const int MostListed = 20;

    public static Command Create()
    {
        var (before, after) = (
            new Argument<string>("A") { Description = "A design as JSON." },
            new Argument<string>("B") { Description = "The design to set beside it." }
        );
        var all = new Option<bool>("--all")
        {
            Description = $"List every change, not only the first {MostListed} of each kind.",
        };
        var command = new Command("compare", "Show what changes from one design to another.") { before, after, all };
        command.SetAction(parsed =>
        {
            var comparison = new Comparison(
                Read(parsed.GetRequiredValue(before)),
                Read(parsed.GetRequiredValue(after))
            );
            new ChangeSummary(Console.Out, parsed.GetValue(all) ? int.MaxValue : MostListed).Write(comparison);
            return ExitCode.Done;
        });
        return command;
    }

    private static Design Read(string path) =>
        InputFile.ReadDesign(path) is var design && Comparison.FaultOf(design) is { } fault
            ? throw new InvalidInputException(
                path,
                "INVALID_DESIGN",
                $"{fault} 'lineweave verify' lists all that is wrong with a design."
            )
            : design;
}
