using System.CommandLine;
using Lineweave.Cli.Remote;
using Lineweave.Cli.Terminal;
using Lineweave.LongRunning;

namespace Lineweave.Cli.Commands;

internal static class JobsCommand
{
    private const string Prefix = "operations/";
    private const int PageSize = 1_000;

    public static Command Create() =>
        new("jobs", "List, wait for, cancel and delete your jobs on a gateway.")
        {
            OnGateway(new Command("list", "List jobs, newest first."), (gateway, _) => ListAsync(gateway)),
            Wait(),
            ForOneJob("cancel", "End a job soon. It keeps its best design so far.", CancelAsync),
            ForOneJob("delete", "Forget a job and its design.", DeleteAsync),
        };

    private static async Task<int> ListAsync(RemoteGateway gateway)
    {
        var jobs = new List<Operation>();
        var request = new ListOperationsRequest { PageSize = PageSize };
        do
        {
            var page = await gateway.CallAsync(
                call => gateway.Operations.ListOperationsAsync(request, call).ResponseAsync,
                CancellationToken.None
            );
            jobs.AddRange(page.Operations);
            request.PageToken = page.NextPageToken;
        } while (request.PageToken.Length > 0);

        Table.Write(Console.Out, ["name", "problem", "accepted (UTC)", ">cost", ">bound", "state"], jobs.Select(RowOf));
        return ExitCode.Done;
    }

    private static async Task<int> CancelAsync(RemoteGateway gateway, string name, ParseResult _)
    {
        await gateway.CancelAsync(name);
        return ExitCode.Done;
    }

    private static async Task<int> DeleteAsync(RemoteGateway gateway, string name, ParseResult _)
    {
        await gateway.DeleteAsync(name);
        return ExitCode.Done;
    }

    private static Command Wait()
    {
        var outputArguments = new OutputArguments();
        var bestSoFar = new Option<bool>("--best-so-far")
        {
            Description = "Do not wait: take a running job's best design so far, and leave it running.",
        };
        var command = ForOneJob(
            "wait",
            "Wait for a job, and print its summary. Ctrl-C leaves it running.",
            async (gateway, name, parsed) =>
            {
                var files = outputArguments.Read(parsed);
                var problem = await gateway.GetProblemAsync(name);
                files.CheckSuits(problem);
                if (parsed.GetValue(bestSoFar))
                {
                    return Delivery.Hand(problem, await gateway.GetBestSoFarAsync(name), files);
                }

                Design design;
                using (var progress = new ProgressLine())
                {
                    design = await gateway.WaitAsync(name, progress, CancellationToken.None);
                }

                return Delivery.Hand(problem, design, files);
            }
        );
        outputArguments.AddTo(command);
        command.Add(bestSoFar);
        return command;
    }

    private static string[] RowOf(Operation job)
    {
        var state = job.Metadata.Unpack<V1.SolveMetadata>();
        return
        [
            job.Name,
            state.ProblemName,
            $"{state.CreateTime.ToDateTime():yyyy-MM-dd HH:mm:ss}",
            state.HasBestCost ? $"{state.BestCost:N0}" : "",
            $"{state.LowerBound:N0}",
            StatusOf(job, state),
        ];
    }

    private static string StatusOf(Operation job, V1.SolveMetadata state)
    {
        if (job.Error is { } error)
        {
            return $"failed: {error.Message}";
        }

        return job.Done && state.Cancelled ? "cancelled" : RemoteJobs.PhaseOf(state);
    }

    private static Command ForOneJob(
        string verb,
        string description,
        Func<RemoteGateway, string, ParseResult, Task<int>> act
    )
    {
        var name = new Argument<string>("NAME") { Description = $"The job's name, with or without {Prefix}." };
        var command = new Command(verb, description) { name };
        return OnGateway(command, (gateway, parsed) => act(gateway, FullName(parsed.GetRequiredValue(name)), parsed));
    }

    private static string FullName(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) ? name : Prefix + name;

    private static Command OnGateway(Command command, Func<RemoteGateway, ParseResult, Task<int>> act)
    {
        var arguments = new GatewayArguments("The gateway's gRPC address.", isRequired: true);
        arguments.AddTo(command);
        command.SetAction(
            async (parsed, _) =>
            {
                using var gateway = arguments.Connect(parsed)!;
                return await act(gateway, parsed);
            }
        );
        return command;
    }
}
