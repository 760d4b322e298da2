using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Formats;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var (file, problemArguments) = (ProblemArguments.File("FILE"), new ProblemArguments());
        var output = new Option<string>("--output", "-o")
        {
            Description =
                "Where to write the problem: as JSON, or as binary protobuf if it ends in .binpb. Standard output by default.",
            HelpName = "FILE",
        };
        var command = new Command("convert", "Write a problem from any format in Lineweave's own.") { file, output };
        problemArguments.AddTo(command);
        command.SetAction(parsed =>
        {
            var (path, name) = (parsed.GetRequiredValue(file), parsed.GetValue(output) ?? "-");
            var target = new OutputFile(name, problemArguments.Inputs(parsed, path));
            var problem = problemArguments.Read(parsed, path, allowsNoDemands: true).Spec;
            Action<ProblemSpec, Stream> write = Path.GetExtension(name).ToLowerInvariant() is ".binpb" or ".pb"
                ? ProblemBinary.Write
                : ProblemJson.Write;
            target.Write(stream => write(problem, stream));
            Console.Error.WriteLine(
                $"Read {Count(problem.Nodes.Count, "node")}, {Count(problem.Links.Count, "link")} and {Count(problem.Demands.Count, "demand")}."
            );
            return ExitCode.Done;
        });
        return command;
    }
}
