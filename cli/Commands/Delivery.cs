using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;
using Lineweave.Formats;

namespace Lineweave.Cli.Commands;

internal static class Delivery
{
    /// <summary>Writes a design's file, summary and warnings, and returns the exit code.</summary>
    public static int Hand(Design design, string title, ProblemSpec? problem, OutputFile? file)
    {
        file?.Write(stream => DesignJson.Write(design, stream));
        DesignSummary.Write(file is { IsStandardOutput: true } ? Console.Error : Console.Out, title, problem, design);
        foreach (var warning in design.Warnings)
        {
            Console.Error.WriteLine($"warning: {PlainText.Of(warning)}");
        }

        return design.Unserved.Count > 0 ? ExitCode.Unserved : ExitCode.Done;
    }
}
