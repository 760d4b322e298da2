namespace Lineweave.Service.Tests;

public sealed class CommandLineTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    private readonly string gateway = serve.Gateway.Address.ToString();

    [Fact]
    public async Task Solve_prints_the_same_with_a_gateway_as_without()
    {
        await using var local = Cluster.Command("solve", Problems.BackboneFile, "--output", "-");
        await using var remote = Cluster.Command("solve", Problems.BackboneFile, "--output", "-", "--gateway", gateway);

        Assert.Equal((0, 0), (await local.WaitForExitAsync(), await remote.WaitForExitAsync()));
        Assert.Equal(local.Output, remote.Output);
        Assert.Equal(local.Log, remote.Log);
        await serve.Gateway.Process.WaitForLogAsync("ended with OK");
    }

    [Fact]
    public async Task A_refusal_by_the_gateway_reads_like_a_local_one()
    {
        await using var local = Cluster.Command("solve", Problems.BackboneFile, "--algorithm", "ring");
        await using var remote = Cluster.Command(
            "solve",
            Problems.BackboneFile,
            "--algorithm",
            "ring",
            "--gateway",
            gateway
        );

        Assert.Equal((2, 2), (await local.WaitForExitAsync(), await remote.WaitForExitAsync()));
        Assert.Equal(local.Log, remote.Log);
    }

    [Fact]
    public async Task A_detached_job_is_listed_cancelled_fetched_and_deleted()
    {
        var design = serve.Cluster.PathOf("detached.json");
        var job = await RunAsync(
            "solve",
            Problems.BackboneFile,
            "--detach",
            "--algorithm",
            "search",
            "--time-limit",
            "86400"
        );
        await serve.Gateway.UntilAsync(job, state => state.Phase == "searching");

        Assert.Matches($"{job} +Spanish backbone .* searching", await RunAsync("jobs", "list"));
        await RunAsync("jobs", "cancel", job);
        await RunAsync("jobs", "wait", job, "--output", design);
        Assert.Equal(await serve.Gateway.DesignOfAsync(job), Design.Parser.ParseJson(File.ReadAllText(design)));
        await RunAsync("jobs", "delete", job);
        Assert.DoesNotContain(job, await RunAsync("jobs", "list"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_running_job_shows_its_best_so_far_and_Ctrl_C_then_cuts_it_short()
    {
        const string Notice = "This design was cut short";
        var report = serve.Cluster.PathOf("so-far.html");
        string[] endless = ["--algorithm", "search", "--time-limit", "86400", "--gateway", gateway];
        await using var solve = Cluster.Command(["solve", Problems.BackboneFile, "--output", "-", .. endless]);
        var running = new LongRunning.ListOperationsRequest { Filter = "done=false" };
        string? job = null;
        await solve.WaitUntilAsync(
            async () =>
            {
                var listed = await serve.Gateway.Operations.ListOperationsAsync(running, Problems.Patiently);
                job = listed.Operations.SingleOrDefault()?.Name;
                return job is not null;
            },
            "the job"
        );
        await serve.Gateway.UntilAsync(job!, state => state.Phase == "searching");

        var summary = await RunAsync("jobs", "wait", job!, "--best-so-far", "--report", report);

        Assert.Contains(Notice, summary, StringComparison.Ordinal);
        Assert.Contains(Notice, File.ReadAllText(report), StringComparison.Ordinal);
        Assert.Null((await serve.Gateway.StateOfAsync(job!)).EndTime);

        // The command treats this signal as Ctrl-C, which a test run in the background would ignore.
        Assert.Equal(0, await solve.TerminateAsync());
        Assert.True(Design.Parser.ParseJson(solve.Output).CutShort);
        Assert.True((await serve.Gateway.StateOfAsync(job!)).Cancelled);
    }

    [Fact]
    public async Task A_batch_gives_the_same_table_with_a_gateway_as_without_and_a_bad_file_holds_nothing_up()
    {
        var folder = Directory.CreateDirectory(serve.Cluster.PathOf("batch")).FullName;
        var designs = serve.Cluster.PathOf("designs");
        File.Copy(Repository.PathOf("examples/paper/figure5.json"), Path.Combine(folder, "a.json"));
        File.WriteAllText(Path.Combine(folder, "b.json"), "{");
        File.Copy(Repository.PathOf("examples/metro-ring.json"), Path.Combine(folder, "c.json"));

        await using var local = Cluster.Command("batch", folder);
        await using var remote = Cluster.Command("batch", folder, "--gateway", gateway, "--output", designs);

        Assert.Equal((2, 2), (await local.WaitForExitAsync(), await remote.WaitForExitAsync()));
        Assert.Equal(local.Output, remote.Output);
        Assert.Equal(["a.json", "c.json"], Directory.GetFiles(designs).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task The_http_port_is_not_mistaken_for_the_gateway()
    {
        await using var solve = Cluster.Command(
            "solve",
            Problems.BackboneFile,
            "--gateway",
            serve.Gateway.HttpAddress.ToString()
        );

        Assert.Equal(1, await solve.WaitForExitAsync());
        Assert.Equal(
            [
                $"error: http://{serve.Gateway.HttpAddress.Authority} did not answer in gRPC. "
                    + "Is that the gateway's HTTP port, or does it need https?",
            ],
            solve.Log
        );
    }

    [Fact]
    public async Task Serve_on_a_port_in_use_says_so_in_one_line()
    {
        var port = serve.Gateway.Address.Port;
        await using var second = Cluster.Command(
            "serve",
            "--port",
            $"{port}",
            "--http-port",
            "0",
            "--data",
            serve.Cluster.PathOf("second")
        );

        Assert.Equal(1, await second.WaitForExitAsync());
        Assert.Equal(
            [$"error: Failed to bind to address http://127.0.0.1:{port}: address already in use."],
            second.Log
        );
    }

    [Fact]
    public async Task Serve_ends_cleanly_and_still_has_its_designs_after_a_restart()
    {
        await using var cluster = new Cluster();
        var own = await cluster.StartServeAsync();
        var solved = await own.Client.SolveAsync(Problems.Backbone, Problems.Patiently);

        Assert.Equal(0, await own.Process.TerminateAsync());
        Assert.Empty(cluster.Errors);
        await own.RestartAsync();

        Assert.Equal(
            solved.Design,
            (await own.Client.GetDesignAsync(new GetDesignRequest { Name = solved.Name }, Problems.Patiently)).Design
        );
    }

    [Fact]
    public async Task A_service_without_a_broker_names_the_setting()
    {
        await using var worker = new ChildProcess("dotnet", [Repository.Program("Lineweave.RoutingWorker")]);

        Assert.Equal(2, await worker.WaitForExitAsync());
        Assert.StartsWith("error: LINEWEAVE_BROKER must be ", Assert.Single(worker.Log), StringComparison.Ordinal);
    }

    private async Task<string> RunAsync(params string[] arguments)
    {
        await using var command = Cluster.Command([.. arguments, "--gateway", gateway]);
        Assert.True(await command.WaitForExitAsync() == 0, command.ToString());
        return command.Output;
    }
}
