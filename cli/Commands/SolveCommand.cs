using System.CommandLine;
using System.Diagnostics;
using Lineweave.Cli.Remote;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli.Commands;

internal sealed class SolveCommand
{
    // The planner keeps in hand what a fast machine needs to finish. The work of reading shows how much more this one
    // needs: so many seconds for each second of processor time used so far, less a fast machine's share.
    private const double FinishingPerBusySecond = 1.5;
    private const double FastMachineSeconds = 0.5;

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

    /// <summary>
    /// A time limit is for the whole command, and starting and reading have used some. Writing needs some too.
    /// </summary>
    private static SolveOptions LessTimeSpent(SolveOptions options)
    {
        if (options.TimeLimit is not { } limit)
        {
            return options;
        }

        using var self = Process.GetCurrentProcess();
        var spent = DateTime.Now - self.StartTime;

        // The rehearsal's processor time, on another core, says nothing about the problem.
        var busySeconds = Math.Min(self.TotalProcessorTime.TotalSeconds, spent.TotalSeconds);
        var finishingSeconds = FinishingPerBusySecond * busySeconds;
        var forFinishing = TimeSpan.FromSeconds(Math.Max(0, finishingSeconds - FastMachineSeconds));
        var left = limit - spent - forFinishing;

        // However slow the start, the search keeps half of the time.
        var least = limit / 2;
        return options with { TimeLimit = left > least ? left : least };
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        using var gateway = gatewayArguments.Connect(parsed);
        var hasSpareCore = (solveArguments.Threads(parsed) ?? Environment.ProcessorCount) > 1;
        if (gateway is null && hasSpareCore)
        {
            Rehearsal.Start();
        }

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

        var problem = problemArguments.Read(parsed, path);
        var options = solveArguments.Read(parsed);
        files.CheckSuits(problem.Spec);
        using var interruption = new Interruption();
        Design design;
        if (gateway is null)
        {
            using var progress = new ProgressLine();
            var threads = solveArguments.Threads(parsed);
            design = Designer.Solve(problem, LessTimeSpent(options), threads, progress, stop: interruption.Token);
        }
        else
        {
            var job = await gateway.StartAsync(RemoteJobs.RequestFor(problem, options), interruption.Token);
            if (parsed.GetValue(detach))
            {
                Console.WriteLine(PlainText.Of(job));
                return ExitCode.Done;
            }

            using var progress = new ProgressLine();
            design = await gateway.WaitOrCancelAsync(job, progress, interruption.Token);
        }

        return Delivery.Hand(problem.Spec, design, files);
    }
}
