using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli.Commands;

internal static class Delivery
{
    /// <summary>Writes a design's files, summary and warnings, and returns the exit code.</summary>
    public static int Hand(ProblemSpec problem, Design design, DesignFiles files)
    {
        files.Write(problem, design);
        DesignSummary.Write(files.UsesStandardOutput ? Console.Error : Console.Out, problem, design);
        foreach (var warning in design.Warnings)
        {
            Console.Error.WriteLine($"warning: {PlainText.Of(warning)}");
        }

        return ExitCode.Of(design);
    }
}
