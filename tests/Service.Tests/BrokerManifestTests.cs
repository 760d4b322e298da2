using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace Lineweave.Service.Tests;

/// <summary>What the deployment files say about RabbitMQ.</summary>
public sealed partial class BrokerManifestTests
{
    private const long Mebibyte = 1 << 20;

    /// <summary>Erlang's garbage collection needs room above the watermark.</summary>
    private const double LargestShareOfTheLimit = 0.7;

    private static readonly Version OldestSupported = new(4, 3);

    [Fact]
    public async Task The_trial_broker_is_supported_and_holds_back_publishers_before_its_memory_limit()
    {
        var yaml = await RenderAsync("trial");
        var pod = All<V1StatefulSet>(yaml, "StatefulSet").Single(set => set.Name() == "rabbitmq").Spec.Template.Spec;
        var container = pod.Containers[0];
        Assert.True(Version.Parse(container.Image.Split(':')[1]) >= OldestSupported, container.Image);

        var mount = Assert.Single(container.VolumeMounts, one =>
            one.MountPath.StartsWith("/etc/rabbitmq/conf.d/", StringComparison.Ordinal)
        );
        var mapName = pod.Volumes.Single(volume => volume.Name == mount.Name).ConfigMap.Name;
        var map = All<V1ConfigMap>(yaml, "ConfigMap").Single(one => one.Name() == mapName);
        var watermark = Watermark().Match(map.Data[mount.SubPath]);
        var watermarkBytes = long.Parse(watermark.Groups[1].Value, null) * Mebibyte;
        Assert.InRange(watermarkBytes, 1, container.Resources.Limits["memory"].ToInt64() * LargestShareOfTheLimit);

        var compose = File.ReadAllText(Repository.PathOf("deploy/compose.yaml"));
        Assert.Contains($"image: {container.Image}\n", compose, StringComparison.Ordinal);
        Assert.Contains(watermark.Value, compose, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_broker_tls_overlay_gives_every_service_the_files_that_it_names()
    {
        var deployments = All<V1Deployment>(await RenderAsync("broker-tls"), "Deployment").ToList();

        Assert.Equal(3, deployments.Count);
        foreach (var pod in deployments.Select(deployment => deployment.Spec.Template.Spec))
        {
            var container = Assert.Single(pod.Containers);
            var volume = pod.Volumes.Single(one => one.Secret?.SecretName == "lineweave-broker-tls");
            var folder = container.VolumeMounts.Single(mount => mount.Name == volume.Name).MountPath;
            var settings = container.Env.ToDictionary(variable => variable.Name, variable => variable.Value);
            Assert.Equal($"{folder}/ca.crt", settings["LINEWEAVE_BROKER_CA"]);
            Assert.Equal($"{folder}/tls.crt", settings["LINEWEAVE_BROKER_CERTIFICATE"]);
            Assert.Equal($"{folder}/tls.key", settings["LINEWEAVE_BROKER_KEY"]);
        }
    }

    [GeneratedRegex(@"vm_memory_high_watermark\.absolute = (\d+)MiB")]
    private static partial Regex Watermark();

    private static Task<string> RenderAsync(string overlay) =>
        ChildProcess.RunAsync("kubectl", ["kustomize", Repository.PathOf($"deploy/k8s/overlays/{overlay}")]);

    private static IEnumerable<T> All<T>(string yaml, string kind) =>
        yaml.Split("\n---\n")
            .Where(one => one.Contains($"\nkind: {kind}\n", StringComparison.Ordinal))
            .Select(one => KubernetesYaml.Deserialize<T>(one, strict: true));
}
