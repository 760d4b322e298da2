using k8s;
using k8s.Models;

namespace Lineweave.Service.Tests;

public sealed class ManifestTests(ServersFixture shared)
{
    private const string Key = "a-key-for-the-manifest-test";

    /// <summary>What a pod's grace period must leave beyond the drain time, for the process to close.</summary>
    private const int SpareGraceSeconds = 15;

    private static readonly Dictionary<string, string> ProjectOf = new()
    {
        ["gateway"] = "Gateway",
        ["routing-worker"] = "RoutingWorker",
        ["decomposition-worker"] = "DecompositionWorker",
    };

    [Theory]
    [InlineData("trial")]
    [InlineData("existing")]
    public async Task The_rendered_manifests_fit_their_schemas_hold_no_secret_and_lock_every_pod_down(string overlay)
    {
        var yaml = await RenderAsync($"overlays/{overlay}");

        await AssertFitsSchemasAsync(yaml);
        Assert.Empty(All<V1Secret>(yaml, "Secret"));
        Assert.All(
            All<V1Deployment>(yaml, "Deployment")
                .Select(one => one.Spec.Template.Spec)
                .Concat(All<V1StatefulSet>(yaml, "StatefulSet").Select(one => one.Spec.Template.Spec)),
            pod =>
            {
                var container = Assert.Single(pod.Containers);
                Assert.Equal(
                    (true, true),
                    (pod.SecurityContext.RunAsNonRoot, container.SecurityContext.ReadOnlyRootFilesystem)
                );
                Assert.NotNull(container.ReadinessProbe);
                Assert.Contains("memory", container.Resources.Limits);
            }
        );
    }

    [Theory]
    [InlineData("trial")]
    [InlineData("existing")]
    public async Task The_services_work_with_the_settings_of_the_manifests(string overlay)
    {
        var yaml = await RenderAsync($"overlays/{overlay}");
        await using var cluster = new Cluster();
        var trusted = Certificates.Write(cluster.PathOf("tls.crt"), cluster.PathOf("tls.key"));
        var secret = new Dictionary<string, string>
        {
            ["broker"] = (await shared.Servers.Broker.AddVirtualHostAsync()).AbsoluteUri,
            ["database"] = await shared.Servers.Database.AddDatabaseAsync(),
            ["api-keys"] = $"planner:{Key}",
        };

        var deployments = All<V1Deployment>(yaml, "Deployment");
        var pods = await Task.WhenAll(deployments.Select(one => StartPodAsync(cluster, one, yaml, secret)));

        var gateway = pods.Single(settings => settings.ContainsKey("LINEWEAVE_PORT"));
        var scheme = gateway.ContainsKey("LINEWEAVE_TLS_KEY") ? "https" : "http";
        var address = new Uri($"{scheme}://127.0.0.1:{gateway["LINEWEAVE_PORT"]}");
        using var channel = GatewayChannel.Open(address, Key, trusted);
        Assert.Equal(
            Problems.DesignInProcess(Problems.Backbone),
            await new DesignService.DesignServiceClient(channel).SolveWholeAsync(Problems.Backbone, Problems.Patiently)
        );
    }

    [Fact]
    public async Task The_alerts_fit_their_schema_and_each_fires_for_its_fault_alone()
    {
        await AssertFitsSchemasAsync(await RenderAsync("monitoring"));

        // A PrometheusRule's spec is a plain rule file.
        await using var scratch = new Cluster();
        var lines = File.ReadLines(Repository.PathOf("deploy/k8s/monitoring/alerts.yaml"));
        File.WriteAllLines(scratch.PathOf("rules.yaml"), lines.SkipWhile(line => line != "spec:").Skip(1));
        File.Copy(Repository.PathOf("tests/manifest-schemas/alert-cases.yaml"), scratch.PathOf("cases.yaml"));

        var verdict = await ChildProcess.RunAsync("promtool", ["test", "rules", scratch.PathOf("cases.yaml")]);
        Assert.Contains("SUCCESS", verdict, StringComparison.Ordinal);
    }

    private static async Task AssertFitsSchemasAsync(string yaml)
    {
        await using var scratch = new Cluster();
        var file = scratch.PathOf("all.yaml");
        File.WriteAllText(file, yaml);
        var verdict = await ChildProcess.RunAsync("node", [Repository.PathOf("tests/manifest-schemas/check.js"), file]);
        Assert.Matches(@"^\d+ objects$", verdict);
    }

    /// <summary>Starts a deployment's service as a process, and checks its settings and its probes.</summary>
    /// <returns>The settings that it runs with.</returns>
    private static async Task<Dictionary<string, string>> StartPodAsync(
        Cluster cluster,
        V1Deployment deployment,
        string yaml,
        Dictionary<string, string> secret
    )
    {
        var pod = deployment.Spec.Template.Spec;
        var container = pod.Containers[0];
        var configMapName = container.EnvFrom[0].ConfigMapRef.Name;
        var configMap = All<V1ConfigMap>(yaml, "ConfigMap").Single(map => map.Name() == configMapName);
        var settings = new Dictionary<string, string>(configMap.Data);
        foreach (var variable in container.Env)
        {
            settings.Add(variable.Name, variable.Value ?? secret[variable.ValueFrom.SecretKeyRef.Key]);
        }

        var drainSeconds = int.Parse(settings["LINEWEAVE_DRAIN_SECONDS"], null);
        Assert.InRange(drainSeconds, 1, pod.TerminationGracePeriodSeconds!.Value - SpareGraceSeconds);
        Assert.Equal(
            container.Ports.Select(port => $"{port.ContainerPort}").Order(),
            settings.Where(IsPort).Select(setting => setting.Value).Order()
        );

        var local = settings.ToDictionary(setting => setting.Key, setting => LocalValue(setting, cluster));
        var program = Repository.Program($"Lineweave.{ProjectOf[deployment.Name()]}");
        var adminPort = int.Parse(local["LINEWEAVE_ADMIN_PORT"], null);
        var service = new ServiceProcess(() => new ChildProcess("dotnet", [program], local), adminPort);
        await cluster.AddAsync(service);
        V1Probe[] probes = [container.StartupProbe, container.LivenessProbe, container.ReadinessProbe];
        foreach (var probe in probes)
        {
            Assert.True(await service.PassesProbeAsync(probe.HttpGet.Path["/health/".Length..]));
        }

        return local;
    }

    /// <summary>A pod has an address and mounts of its own. Here all share loopback, so only these differ.</summary>
    private static string LocalValue(KeyValuePair<string, string> setting, Cluster cluster)
    {
        if (IsPort(setting))
        {
            return $"{FreePort.Take()}";
        }

        if (setting.Value == "0.0.0.0")
        {
            return "127.0.0.1";
        }

        return setting.Value.Replace("/tls/", cluster.PathOf("") + "/", StringComparison.Ordinal);
    }

    private static bool IsPort(KeyValuePair<string, string> setting) =>
        setting.Key.EndsWith("_PORT", StringComparison.Ordinal);

    private static Task<string> RenderAsync(string folder) =>
        ChildProcess.RunAsync("kubectl", ["kustomize", Repository.PathOf($"deploy/k8s/{folder}")]);

    /// <summary>Strictly, so that a misspelt field fails.</summary>
    private static IEnumerable<T> All<T>(string yaml, string kind) =>
        yaml.Split("\n---\n")
            .Where(one => one.Contains($"\nkind: {kind}\n", StringComparison.Ordinal))
            .Select(one => KubernetesYaml.Deserialize<T>(one, strict: true));
}
