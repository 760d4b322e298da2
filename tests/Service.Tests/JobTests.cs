using Lineweave.Queue.V1;

namespace Lineweave.Service.Tests;

public sealed class JobTests
{
    private static readonly Design Undisturbed = Problems.DesignInProcess(Problems.Backbone);

    [Fact]
    public async Task Results_in_reverse_and_repeated_in_later_rounds_change_nothing()
    {
        await using var gateway = await GatewayBench.StartAsync();
        var earlier = new List<WorkResult>();

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
        {
            earlier.AddRange(round.OrderByDescending(item => item.Key.Index).Select(GatewayBench.Solve));
            return earlier.SelectMany(result => new[] { result, result });
        });

        Assert.Equal(Undisturbed, design);
    }

    [Fact]
    public async Task A_failure_that_is_delivered_many_times_counts_once()
    {
        await using var gateway = await GatewayBench.StartAsync();

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
            round.SelectMany(item => item.Attempt == 0 ? Enumerable.Repeat(Failure(item), 5) : [GatewayBench.Solve(item)]));

        Assert.Equal(Undisturbed, design);
    }

    [Fact]
    public async Task A_subproblem_that_always_fails_is_set_aside_and_the_design_says_so()
    {
        await using var gateway = await GatewayBench.StartAsync();
        var attempts = new List<int>();
        WorkKey? doomed = null;

        var design = await gateway.FinishAsync(await gateway.SubmitAsync(Problems.Backbone), round =>
        {
            doomed ??= round[^1].Key;
            attempts.AddRange(round.Where(item => item.Key.Equals(doomed)).Select(item => item.Attempt));
            return round.Select(item => item.Key.Equals(doomed) ? Failure(item) : GatewayBench.Solve(item));
        });

        Assert.Equal([0, 1, 2], attempts);
        Assert.Contains("set aside", Assert.Single(design.Warnings.Except(Undisturbed.Warnings)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Work_that_is_lost_is_sent_again_when_overdue()
    {
        await using var gateway = await GatewayBench.StartAsync();
        var job = await gateway.SubmitAsync(Problems.Backbone);
        Assert.NotEmpty(await gateway.TakeRoundAsync());

        await gateway.PassAsync(TimeSpan.FromMinutes(3));

        Assert.Equal(Undisturbed, await gateway.FinishAsync(job, round => round.Select(GatewayBench.Solve)));
    }

    [Fact]
    public async Task A_new_gateway_finishes_a_job_from_the_store_alone()
    {
        await using var gateway = await GatewayBench.StartAsync();
        var job = await gateway.SubmitAsync(Problems.Backbone);
        await gateway.DeliverAsync(GatewayBench.Solve((await gateway.TakeRoundAsync())[0]));

        await gateway.RestartAsync();

        Assert.Equal(Undisturbed, await gateway.FinishAsync(job, round => round.Select(GatewayBench.Solve)));
    }

    private static WorkResult Failure(WorkItem item) => new() { Key = item.Key, Attempt = item.Attempt, Failure = "Out of memory." };
}
