using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli.Commands;

internal static class CompareCommand
{
    private const int MostListed = 20;

    public static Command Create()
    {
        var before = new Argument<string>("A") { Description = "A design as JSON." };
        var after = new Argument<string>("B") { Description = "The design to set beside it." };
        var all = new Option<bool>("--all")
        {
            Description = $"List every change, not only the first {MostListed} of each kind.",
        };
        var command = new Command("compare", "Show what changes from one design to another.") { before, after, all };
        command.SetAction(parsed =>
        {
            var oldDesign = Read(parsed.GetRequiredValue(before));
            var newDesign = Read(parsed.GetRequiredValue(after));
            var mostListed = parsed.GetValue(all) ? int.MaxValue : MostListed;
            new ChangeSummary(Console.Out, mostListed).Write(new Comparison(oldDesign, newDesign));
            return ExitCode.Done;
        });
        return command;
    }

    private static Design Read(string path)
    {
        var design = InputFile.ReadDesign(path);
        if (Comparison.FaultOf(design) is { } fault)
        {
            throw new InvalidInputException(
                path,
                "INVALID_DESIGN",
                $"{fault} 'lineweave verify' lists all that is wrong with a design."
            );
        }

        return design;
    }
}
