using k8s;
using k8s.Models;

namespace Lineweave.Service.Tests;

public sealed class ManifestTests(ServersFixture shared)
{
    private const string Key = "a-key-for-the-manifest-test";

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
        await using var scratch = new Cluster();
        var yaml = await RenderAsync(overlay);
        File.WriteAllText(scratch.PathOf("all.yaml"), yaml);

        Assert.Matches(
            @"^\d+ objects$",
            await ChildProcess.RunAsync(
                "node",
                [Repository.PathOf("tests/manifest-schemas/check.js"), scratch.PathOf("all.yaml")]
            )
        );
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
        var yaml = await RenderAsync(overlay);
        await using var cluster = new Cluster();
        var trusted = Certificates.Write(cluster.PathOf("tls.crt"), cluster.PathOf("tls.key"));
        var secret = new Dictionary<string, string>
        {
            ["broker"] = (await shared.Servers.Broker.AddVirtualHostAsync()).AbsoluteUri,
            ["database"] = await shared.Servers.Database.AddDatabaseAsync(),
            ["api-keys"] = $"planner:{Key}",
        };

        var pods = await Task.WhenAll(
            All<V1Deployment>(yaml, "Deployment")
                .Select(async deployment =>
                {
                    var (pod, container) = (deployment.Spec.Template.Spec, deployment.Spec.Template.Spec.Containers[0]);
                    var settings = All<V1ConfigMap>(yaml, "ConfigMap")
                        .Single(map => map.Name() == container.EnvFrom[0].ConfigMapRef.Name)
                        .Data.Concat(
                            container.Env.Select(one =>
                                KeyValuePair.Create(one.Name, one.Value ?? secret[one.ValueFrom.SecretKeyRef.Key])
                            )
                        )
                        .ToDictionary();
                    Assert.InRange(
                        int.Parse(settings["LINEWEAVE_DRAIN_SECONDS"], null),
                        1,
                        pod.TerminationGracePeriodSeconds!.Value - 15
                    );
                    Assert.Equal(
                        container.Ports.Select(port => $"{port.ContainerPort}").Order(),
                        settings.Where(IsPort).Select(setting => setting.Value).Order()
                    );

                    // A pod has an address and mounts of its own. Here all share loopback, so only these differ from the manifest.
                    var local = settings.ToDictionary(
                        setting => setting.Key,
                        setting =>
                            IsPort(setting) ? $"{FreePort.Take()}"
                            : setting.Value == "0.0.0.0" ? "127.0.0.1"
                            : setting.Value.Replace("/tls/", cluster.PathOf("") + "/", StringComparison.Ordinal)
                    );
                    var program = Repository.Program($"Lineweave.{ProjectOf[deployment.Name()]}");
                    var service = await cluster.AddAsync(
                        new ServiceProcess(
                            () => new ChildProcess("dotnet", [program], local),
                            int.Parse(local["LINEWEAVE_ADMIN_PORT"], null)
                        )
                    );
                    foreach (
                        var probe in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe }
                    )
                    {
                        Assert.True(await service.PassesProbeAsync(probe.HttpGet.Path["/health/".Length..]));
                    }

                    return local;
                })
        );

        var gateway = pods.Single(settings => settings.ContainsKey("LINEWEAVE_PORT"));
        using var channel = GatewayChannel.Open(
            new Uri(
                $"{(gateway.ContainsKey("LINEWEAVE_TLS_KEY") ? "https" : "http")}://127.0.0.1:{gateway["LINEWEAVE_PORT"]}"
            ),
            Key,
            trusted
        );
        Assert.Equal(
            Problems.DesignInProcess(Problems.Backbone),
            await new DesignService.DesignServiceClient(channel).SolveWholeAsync(Problems.Backbone, Problems.Patiently)
        );

        static bool IsPort(KeyValuePair<string, string> setting) =>
            setting.Key.EndsWith("_PORT", StringComparison.Ordinal);
    }

    private static Task<string> RenderAsync(string overlay) =>
        ChildProcess.RunAsync("kubectl", ["kustomize", Repository.PathOf($"deploy/k8s/overlays/{overlay}")]);

    /// <summary>Strictly, so that a misspelt field fails.</summary>
    private static IEnumerable<T> All<T>(string yaml, string kind) =>
        yaml.Split("\n---\n")
            .Where(one => one.Contains($"\nkind: {kind}\n", StringComparison.Ordinal))
            .Select(one => KubernetesYaml.Deserialize<T>(one, strict: true));
}
