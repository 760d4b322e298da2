using System.CommandLine;
using Lineweave.Cli.Remote;
using Lineweave.Cli.Terminal;
using Lineweave.LongRunning;

namespace Lineweave.Cli.Commands;

internal static class JobsCommand
{
    private const string Prefix = "operations/";

    public static Command Create() =>
        new("jobs", "List, wait for, cancel and delete your jobs on a gateway.")
        {
            List(),
            Wait(),
            ForOneJob("cancel", "End a job soon. It keeps its best design so far.", (gateway, name, _) =>
                Done(gateway.CancelAsync(name))
            ),
            ForOneJob("delete", "Forget a job and its design.", (gateway, name, _) =>
                Done(
                    gateway.CallAsync(
                        call =>
                            gateway
                                .Operations.DeleteOperationAsync(new DeleteOperationRequest { Name = name }, call)
                                .ResponseAsync,
                        CancellationToken.None
                    )
                )
            ),
        };

    private static Command List() => OnGateway(new Command("list", "List jobs, newest first."), async (gateway, _) =>
        {
            var (jobs, request) = (new List<Operation>(), new ListOperationsRequest { PageSize = 1_000 });
            do
            {
                var page = await gateway.CallAsync(
                    call => gateway.Operations.ListOperationsAsync(request, call).ResponseAsync,
                    CancellationToken.None
                );
                jobs.AddRange(page.Operations);
                request.PageToken = page.NextPageToken;
            } while (request.PageToken.Length > 0);

            Table.Write(
                Console.Out,
                ["name", "problem", "accepted (UTC)", ">cost", ">bound", "state"],
                jobs.Select(RowOf)
            );
            return ExitCode.Done;
        });

    private static Command Wait()
    {
        var outputArguments = new OutputArguments();
        var command = ForOneJob(
            "wait",
            "Wait for a job, and print its summary. Ctrl-C leaves it running.",
            async (gateway, name, parsed) =>
            {
                var (files, problem) = (outputArguments.Read(parsed), await gateway.GetProblemAsync(name));
                files.CheckSuits(problem);
                Design design;
                using (var progress = new ProgressLine())
                {
                    design = await gateway.WaitAsync(name, progress, CancellationToken.None);
                }

                return Delivery.Hand(problem, design, files);
            }
        );
        outputArguments.AddTo(command);
        return command;
    }

    private static string[] RowOf(Operation job)
    {
        var state = job.Metadata.Unpack<V1.SolveMetadata>();
        var status =
            job.Error is { } error ? $"failed: {error.Message}"
            : job.Done && state.Cancelled ? "cancelled"
            : RemoteJobs.PhaseOf(state);
        return
        [
            job.Name,
            state.ProblemName,
            $"{state.CreateTime.ToDateTime():yyyy-MM-dd HH:mm:ss}",
            state.HasBestCost ? $"{state.BestCost:N0}" : "",
            $"{state.LowerBound:N0}",
            status,
        ];
    }

    private static Command ForOneJob(
        string verb,
        string description,
        Func<RemoteGateway, string, ParseResult, Task<int>> act
    )
    {
        var name = new Argument<string>("NAME") { Description = $"The job's name, with or without {Prefix}." };
        return OnGateway(new Command(verb, description) { name }, (gateway, parsed) =>
            act(
                gateway,
                parsed.GetRequiredValue(name) is var given && given.StartsWith(Prefix, StringComparison.Ordinal)
                    ? given
                    : Prefix + given,
                parsed
            )
        );
    }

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

    private static async Task<int> Done(Task call)
    {
        await call;
        return ExitCode.Done;
    }
}
