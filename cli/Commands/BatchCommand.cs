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

    /// <summary>The batch ends with the first of these that any entry has.</summary>
    private static readonly int[] ExitCodesWorstFirst = [ExitCode.Failure, ExitCode.BadInput, ExitCode.Incomplete];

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
        var submitted = 0;
        while (submitted < entries.Count)
        {
            var request = NextRequest(entries.Skip(submitted), options);
            var answer = await gateway.SubmitAsync(
                call => gateway.Designs.BatchStartSolveAsync(request, call).ResponseAsync,
                stop
            );
            foreach (var job in answer.Operations)
            {
                entries[submitted].Job = job.Name;
                submitted++;
            }
        }
    }

    /// <summary>As many of the waiting entries as fit one call, and at least one.</summary>
    private static V1.BatchStartSolveRequest NextRequest(IEnumerable<BatchEntry> waiting, SolveOptions options)
    {
        var batch = new V1.BatchStartSolveRequest();
        var bytes = 0;
        foreach (var entry in waiting.Take(MostInOneCall))
        {
            var request = RemoteJobs.RequestFor(entry.Problem!, options);
            bytes += request.CalculateSize();
            if (bytes > MostBytesInOneCall && batch.Requests.Count > 0)
            {
                break;
            }

            batch.Requests.Add(request);
        }

        return batch;
    }

    private static async Task DesignOnGatewayAsync(
        RemoteGateway gateway,
        List<BatchEntry> entries,
        SolveOptions options,
        CancellationToken stop
    )
    {
        try
        {
            await SubmitAsync(gateway, entries, options, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            await CancelAsync(gateway, entries);
            throw;
        }

        using var line = new ProgressLine();
        var isCancelled = false;
        foreach (var (index, entry) in entries.Index())
        {
            // All at once, or each would have its own grace period in turn.
            if (stop.IsCancellationRequested && !isCancelled)
            {
                await CancelAsync(gateway, entries.Skip(index));
                isCancelled = true;
            }

            line.Label = LabelOf(index, entries.Count);
            await entry.TryAsync(async () =>
            {
                var design = await gateway.WaitOrCancelAsync(entry.Job!, line, stop);
                entry.Finish(design);
            });
        }
    }

    private static Task CancelAsync(RemoteGateway gateway, IEnumerable<BatchEntry> entries)
    {
        var submitted = entries.Select(entry => entry.Job).OfType<string>();
        return Task.WhenAll(submitted.Select(gateway.CancelAsync));
    }

    private static void DesignHere(List<BatchEntry> entries, SolveOptions options, int? threads, CancellationToken stop)
    {
        using var line = new ProgressLine();
        foreach (var (index, entry) in entries.Index())
        {
            line.Label = LabelOf(index, entries.Count);
            entry.Try(() =>
            {
                var design = Designer.Solve(entry.Problem!, options, threads, line, stop: stop);
                entry.Finish(design);
            });
        }
    }

    private static string LabelOf(int index, int count) => $"{index + 1} of {count}";

    private async Task<int> RunAsync(ParseResult parsed)
    {
        using var gateway = gatewayArguments.Connect(parsed);
        var sharedInputs = problemArguments.Inputs(parsed);
        var entries = BatchEntry.AllIn(parsed.GetRequiredValue(folder), parsed.GetValue(output), sharedInputs);
        var options = solveArguments.Read(parsed);
        foreach (var entry in entries)
        {
            entry.Try(() =>
            {
                var problem = problemArguments.Read(parsed, entry.Path, notePrefix: $"{entry.Path}: ");

                // Making a job of it refuses a problem that the options do not suit.
                entry.Problem = new Job(problem, options).Problem;
            });
        }

        var accepted = entries.FindAll(entry => entry.Problem is not null);
        using var interruption = new Interruption();
        if (gateway is null)
        {
            DesignHere(accepted, options, solveArguments.Threads(parsed), interruption.Token);
        }
        else
        {
            await DesignOnGatewayAsync(gateway, accepted, options, interruption.Token);
        }

        BatchEntry.WriteTable(Console.Out, entries);
        var exitCodes = entries.Select(entry => entry.ExitCode).ToHashSet();
        return ExitCodesWorstFirst.FirstOrDefault(exitCodes.Contains, ExitCode.Done);
    }
}
