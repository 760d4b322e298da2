using System.CommandLine;
using System.Diagnostics;
using Lineweave.Cli.Remote;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli.Commands;

internal sealed class SolveCommand
{
    private readonly Argument<string> file = ProblemArguments.File("FILE");
    private readonly ProblemArguments problemArguments = new();
    private readonly SolveArguments solveArguments = new();
    private readonly GatewayArguments gatewayArguments = new(
        "Design on this gateway, not in this process.",
        isRequired: false
    );
    private readonly OutputArguments outputArguments = new();
    private readonly Option<bool> detach = new("--detach")
    {
        Description = "With --gateway: print the job's name, and do not wait.",
    };

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new Command("solve", "Design a network and print a summary.") { solve.file };
        solve.outputArguments.AddTo(command);
        solve.problemArguments.AddTo(command);
        solve.solveArguments.AddTo(command);
        solve.gatewayArguments.AddTo(command);
        command.Add(solve.detach);
        command.SetAction((parsed, _) => solve.RunAsync(parsed));
        return command;
    }

    /// <summary>A time limit is for the whole command, and starting and reading have used some. Writing needs some too.</summary>
    /// <remarks>The planner keeps in hand what a fast machine needs to finish. The work of reading shows how much more this one needs.</remarks>
    private static SolveOptions LessTimeSpent(SolveOptions options)
    {
        if (options.TimeLimit is not { } limit)
        {
            return options;
        }

        using var self = Process.GetCurrentProcess();
        var forFinishing = TimeSpan.FromSeconds(Math.Max(0, (1.5 * self.TotalProcessorTime.TotalSeconds) - 0.5));
        var left = limit - (DateTime.Now - self.StartTime) - forFinishing;
        return options with { TimeLimit = left > limit / 2 ? left : limit / 2 };
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        using var gateway = gatewayArguments.Connect(parsed);
        var path = parsed.GetRequiredValue(file);
        var files = outputArguments.Read(parsed, problemArguments.Inputs(parsed, path));
        if (parsed.GetValue(detach) && (gateway is null || !files.IsEmpty))
        {
            throw new InvalidInputException(
                "--detach",
                "BAD_USAGE",
                "It needs --gateway, and leaves the output to 'lineweave jobs wait'."
            );
        }

        var (problem, options) = (problemArguments.Read(parsed, path), solveArguments.Read(parsed));
        files.CheckSuits(problem.Spec);
        using var interruption = new Interruption();
        var job = gateway is null
            ? null
            : await gateway.StartAsync(RemoteJobs.RequestFor(problem, options), interruption.Token);
        if (parsed.GetValue(detach))
        {
            Console.WriteLine(PlainText.Of(job!));
            return ExitCode.Done;
        }

        Design design;
        using (var progress = new ProgressLine())
        {
            design = job is null
                ? Designer.Solve(
                    problem,
                    LessTimeSpent(options),
                    solveArguments.Threads(parsed),
                    progress,
                    stop: interruption.Token
                )
                : await gateway!.WaitOrCancelAsync(job, progress, interruption.Token);
        }

        return Delivery.Hand(problem.Spec, design, files);
    }
}
