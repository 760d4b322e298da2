using Grpc.Core;

namespace Lineweave.Service.Tests;

/// <summary>What becomes of a <c>Solve</c> with a request id when its caller leaves, or its deadline nears.</summary>
public sealed class DroppedCallTests(ServersFixture shared, ServeFixture serve) : IClassFixture<ServeFixture>
{
    private static readonly TimeSpan ShortDeadline = TimeSpan.FromSeconds(4);

    private static CallOptions Hurriedly => Problems.Patiently.WithDeadline(DateTime.UtcNow + ShortDeadline);

    [Fact]
    public async Task The_repeat_of_a_dropped_call_gives_the_undisturbed_design_even_past_the_first_deadline()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        var request = new SolveRequest(Problems.Backbone) { RequestId = "dropped" };

        // There is no worker yet, so the job cannot end before the call is dropped and its deadline has passed.
        var job = await DropAsync(gateway, request, Hurriedly);
        await Task.Delay(ShortDeadline, TestContext.Current.CancellationToken);
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var repeat = await gateway.Client.SolveAsync(request, Problems.Patiently);

        Assert.Equal(job, repeat.Name);
        Assert.Equal(Problems.DesignInProcess(request), repeat.Design);
        Assert.False((await gateway.StateOfAsync(job)).Cancelled);
    }

    [Fact]
    public async Task The_deadline_of_a_repeat_that_waits_cuts_the_job_short()
    {
        var request = new SolveRequest(Problems.Endless) { RequestId = "hurried" };
        var job = await serve.Gateway.StartAsync(request);
        await serve.Gateway.UntilAsync(job, state => state.Phase == "searching");

        // A busy machine may answer too late, but the job must end all the same.
        Task repeat = serve.Gateway.Client.SolveAsync(request, Hurriedly).ResponseAsync;
        await repeat.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        var later = await serve.Gateway.Client.SolveAsync(request, Problems.Patiently);

        Assert.Equal(job, later.Name);
        Assert.True(later.Design.CutShort);
        Assert.False((await serve.Gateway.StateOfAsync(job)).Cancelled);
    }

    private static async Task<string> DropAsync(GatewayProcess gateway, SolveRequest request, CallOptions options)
    {
        using var call = gateway.Client.SolveAsync(request, options);
        var headers = await call.ResponseHeadersAsync;
        return headers.GetValue("lineweave-job")!;
    }
}
