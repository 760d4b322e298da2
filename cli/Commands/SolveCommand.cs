using System.CommandLine;
using System.Diagnostics;
using Lineweave.Cli.Files;
using Lineweave.Cli.Remote;
using Lineweave.Cli.Terminal;
using Lineweave.Formats;

namespace Lineweave.Cli.Commands;

internal sealed class SolveCommand
{
    private readonly ProblemArguments problemArguments = new("FILE");
    private readonly SolveArguments solveArguments = new();
    private readonly Option<string> output = new("--output", "-o") { Description = "Where to write the design as JSON; - for standard output.", HelpName = "FILE" };
    private readonly Option<int?> threads = Numbers.Whole("--threads", "How many cores to use; all by default.", 1, 1024);
    private readonly Option<Uri> gateway = GatewayOption.Create("Design on this gateway, not in this process.");

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new Command("solve", "Design a network and print a summary.") { solve.output };
        solve.problemArguments.AddTo(command);
        solve.solveArguments.AddTo(command);
        command.Add(solve.threads);
        command.Add(solve.gateway);
        command.SetAction((parsed, _) => solve.RunAsync(parsed));
        return command;
    }

    /// <summary>A time limit is for the whole command, and starting and reading have used some. Writing takes about as long again.</summary>
    private static SolveOptions LessTimeSpent(SolveOptions options)
    {
        if (options.TimeLimit is not { } limit || limit <= TimeSpan.Zero)
        {
            return options;
        }

        var left = limit - (1.3 * (DateTime.Now - Process.GetCurrentProcess().StartTime));
        return options with { TimeLimit = left > limit / 4 ? left : limit / 4 };
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var file = parsed.GetValue(output) is { } path ? new OutputFile(path, problemArguments.Paths(parsed)) : null;
        var problem = problemArguments.Read(parsed);
        using var interruption = new Interruption();
        var design = await DesignAsync(parsed, problem, interruption.Token);

        file?.Write(stream => DesignJson.Write(design, stream));
        DesignSummary.Write(file is { IsStandardOutput: true } ? Console.Error : Console.Out, problem.Spec, design);
        foreach (var warning in design.Warnings)
        {
            Console.Error.WriteLine($"warning: {PlainText.Of(warning)}");
        }

        return design.Unserved.Count > 0 ? ExitCode.Unserved : ExitCode.Done;
    }

    private async Task<Design> DesignAsync(ParseResult parsed, Problem problem, CancellationToken stop)
    {
        var options = solveArguments.Read(parsed);
        using var progress = new ProgressLine();
        return parsed.GetValue(gateway) is { } address
            ? await GatewaySolver.SolveAsync(address, problem.Spec, options, progress, stop)
            : Designer.Solve(problem, LessTimeSpent(options), parsed.GetValue(threads), progress, stop: stop);
    }
}
