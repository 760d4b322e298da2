using Grpc.Core;
using Lineweave.LongRunning;

namespace Lineweave.Service.Tests.Support;

internal static class Jobs
{
    public static async Task<string> StartAsync(this GatewayProcess gateway, SolveRequest request) =>
        (await gateway.Client.StartSolveAsync(request, Problems.Patiently)).Name;

    public static async Task<SolveMetadata> StateOfAsync(this GatewayProcess gateway, string job) =>
        (
            await gateway.Operations.GetOperationAsync(
                new GetOperationRequest { Name = job },
                Problems.Patiently.WithWaitForReady()
            )
        ).Metadata.Unpack<SolveMetadata>();

    public static Task UntilAsync(this GatewayProcess gateway, string job, Func<SolveMetadata, bool> holds) =>
        gateway.Process.WaitUntilAsync(async () => holds(await gateway.StateOfAsync(job)), $"a change in {job}");

    public static async Task<Design> DesignOfAsync(this GatewayProcess gateway, string job)
    {
        await gateway.UntilAsync(job, state => state.EndTime is not null);
        return await gateway.Client.GetWholeDesignAsync(job, Problems.Patiently);
    }

    public static async Task<StatusCode> StatusOfAsync(Func<Task> call) =>
        (await Assert.ThrowsAsync<RpcException>(call)).StatusCode;

    public static int CountLines(this IEnumerable<string> log, string text) =>
        log.Count(line => line.Contains(text, StringComparison.Ordinal));
}
