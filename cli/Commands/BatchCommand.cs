using System.CommandLine;
using Lineweave.Cli.Remote;
using Lineweave.Cli.Terminal;
using Lineweave.Core.Planning.Jobs;

namespace Lineweave.Cli.Commands;

/// <summary>Designs every problem in a folder. One that is refused or fails does not hold up the others.</summary>
internal sealed class BatchCommand
{
    private const int MostInOneCall = 50;
    private const int MostBytesInOneCall = 8 << 20;

    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "A folder with one problem in each file.",
    };
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "A folder for the designs, each named after its problem's file.",
        HelpName = "FOLDER",
    };
    private readonly ProblemArguments problemArguments = new();
    private readonly SolveArguments solveArguments = new();
    private readonly GatewayArguments gatewayArguments = new(
        "Submit them all to this gateway, rather than design them here one by one.",
        isRequired: false
    );

    public static Command Create()
    {
        var batch = new BatchCommand();
        var command = new Command("batch", "Design every problem in a folder, and print a table of the results.")
        {
            batch.folder,
            batch.output,
        };
        batch.problemArguments.AddTo(command);
        batch.solveArguments.AddTo(command);
        batch.gatewayArguments.AddTo(command);
        command.SetAction((parsed, _) => batch.RunAsync(parsed));
        return command;
    }

    private static async Task SubmitAsync(
        RemoteGateway gateway,
        List<BatchEntry> entries,
        SolveOptions options,
        CancellationToken stop
    )
    {
        for (var next = 0; next < entries.Count; )
        {
            var (request, bytes) = (new V1.BatchStartSolveRequest(), 0);
            foreach (
                var one in entries
                    .Skip(next)
                    .Take(MostInOneCall)
                    .Select(entry => RemoteJobs.RequestFor(entry.Problem!, options))
                    .TakeWhile((one, index) => (bytes += one.CalculateSize()) <= MostBytesInOneCall || index == 0)
            )
            {
                request.Requests.Add(one);
            }

            foreach (
                var job in (
                    await gateway.CallAsync(
                        call => gateway.Designs.BatchStartSolveAsync(request, call).ResponseAsync,
                        stop
                    )
                ).Operations
            )
            {
                entries[next++].Job = job.Name;
            }
        }
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        using var gateway = gatewayArguments.Connect(parsed);
        var (entries, options) = (
            BatchEntry.AllIn(parsed.GetRequiredValue(folder), parsed.GetValue(output)),
            solveArguments.Read(parsed)
        );
        foreach (var entry in entries)
        {
            await entry.TryAsync(() =>
                Task.FromResult(
                    entry.Problem = new Job(
                        problemArguments.Read(parsed, entry.Path, notePrefix: $"{entry.Path}: "),
                        options
                    ).Problem
                )
            );
        }

        var good = entries.FindAll(entry => entry.Problem is not null);
        using var interruption = new Interruption();
        if (gateway is not null)
        {
            await SubmitAsync(gateway, good, options, interruption.Token);
        }

        using (var line = new ProgressLine())
        {
            var isCancelled = false;
            foreach (var (index, entry) in good.Index())
            {
                // All at once, or each would have its own grace period in turn.
                if (gateway is not null && interruption.Token.IsCancellationRequested && !isCancelled)
                {
                    await Task.WhenAll(good.Skip(index).Select(waiting => gateway.CancelAsync(waiting.Job!)));
                    isCancelled = true;
                }

                line.Label = $"{index + 1} of {good.Count}";
                await entry.TryAsync(async () =>
                    entry.Finish(
                        gateway is null
                            ? Designer.Solve(
                                entry.Problem!,
                                options,
                                solveArguments.Threads(parsed),
                                line,
                                stop: interruption.Token
                            )
                            : await gateway.WaitOrCancelAsync(entry.Job!, line, interruption.Token)
                    )
                );
            }
        }

        Table.Write(Console.Out, BatchEntry.Headings, entries.Select(entry => entry.Row));
        return new[] { ExitCode.Failure, ExitCode.BadInput, ExitCode.Unserved }.FirstOrDefault(
            code => entries.Any(entry => entry.ExitCode == code),
            ExitCode.Done
        );
    }
}
