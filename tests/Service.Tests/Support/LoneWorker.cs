namespace Lineweave.Service.Tests.Support;

/// <summary>Starts a worker without waiting for it to be ready, since it may never be.</summary>
internal static class LoneWorker
{
    public static ServiceProcess Start(Uri broker, Dictionary<string, string>? settings = null)
    {
        var adminPort = FreePort.Take();
        var environment = new Dictionary<string, string>(settings ?? [])
        {
            ["LINEWEAVE_BROKER"] = broker.AbsoluteUri,
            ["LINEWEAVE_ADMIN_PORT"] = $"{adminPort}",
        };
        var program = Repository.Program("Lineweave.RoutingWorker");
        return new ServiceProcess(() => new ChildProcess("dotnet", [program], environment), adminPort);
    }

    /// <summary>Waits for the first warning, which must come before any connection does.</summary>
    public static async Task<string> FirstWarningAsync(this ServiceProcess service)
    {
        await service.Process.WaitUntilAsync(
            async () => service.Process.Log.Any(IsWarning) || await service.PassesProbeAsync("ready"),
            "a warning"
        );
        Assert.False(await service.PassesProbeAsync("ready"), "It connected.");
        return service.Process.Log.First(IsWarning);
    }

    private static bool IsWarning(string line) => line.Contains(" warn: ", StringComparison.Ordinal);
}
