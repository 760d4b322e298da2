using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Formats;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var file = ProblemArguments.File("FILE");
        var problemArguments = new ProblemArguments();
        var output = new Option<string>("--output", "-o")
        {
            Description =
                "Where to write the problem: as JSON, or as binary protobuf if it ends in .binpb. "
                + "Standard output by default.",
            HelpName = "FILE",
        };
        var command = new Command("convert", "Write a problem from any format in Lineweave's own.") { file, output };
        problemArguments.AddTo(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var name = parsed.GetValue(output) ?? OutputFile.StandardOutput;
            var target = new OutputFile(name, problemArguments.Inputs(parsed, path));
            var problem = problemArguments.Read(parsed, path, allowsNoDemands: true, isConversion: true).Spec;
            var isBinary = Path.GetExtension(name).ToLowerInvariant() is ".binpb" or ".pb";
            Action<ProblemSpec, Stream> write = isBinary ? ProblemBinary.Write : ProblemJson.Write;
            target.Write(stream => write(problem, stream));

            var nodes = Count(problem.Nodes.Count, "node");
            var links = Count(problem.Links.Count, "link");
            var demands = Count(problem.Demands.Count, "demand");
            Console.Error.WriteLine($"Read {nodes}, {links} and {demands}.");
            return ExitCode.Done;
        });
        return command;
    }
}
